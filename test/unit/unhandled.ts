import { runInThisContext } from 'node:vm';

/** Jest gives a test a copy of `process`, which gets none of its events. */
const realProcess: NodeJS.Process = runInThisContext('process');

/** The rejections that nobody had handled a turn of the event loop after the action. */
export async function unhandledAfter(action: () => unknown): Promise<unknown[]> {
  const reasons: unknown[] = [];
  const note = (reason) => reasons.push(reason);
  realProcess.on('unhandledRejection', note);
  try {
    await action();
    await new Promise((resolve) => setImmediate(resolve));
    return reasons;
  } finally {
    realProcess.off('unhandledRejection', note);
  }
}
