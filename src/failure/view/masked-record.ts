import { errorRecord } from '../../errors/base/error-record.js';
import { truncate } from '../../untrusted/truncate.js';
import { read } from '../../untrusted/properties.js';
import type { ErrorCause } from './error-view.js';

// These bound a log entry, and a reply under `stacks`.
const MAX_CAUSES = 20;
const MAX_RECORD = 32_768;

/** An error as `errorToJSON` gives it: JSON-safe, with secrets masked, and of bounded size. */
export type ErrorRecord = Readonly<Record<string, unknown>>;

/** The record of `error`, and under `mappedFrom` that of the error which a mapper made it from. */
export function recordOf(
  error: unknown,
  original: unknown,
  redact: readonly string[] | undefined,
): ErrorRecord {
  const options = { stacks: true, redact };
  const style = { showsFrames: true, size: MAX_RECORD };
  const record = errorRecord(error, options, style);
  const hasOriginal = Object.is(error, original) || read(error, 'cause') === original;
  if (!hasOriginal) record.mappedFrom = errorRecord(original, options, style);
  return truncate(record, MAX_RECORD);
}

/** The error of `record`, then its causes, its aggregated errors and its original. */
export function errorsIn(record: ErrorRecord): ErrorCause[] {
  const chain: ErrorCause[] = [];
  const visit = (link: unknown): void => {
    if (chain.length > MAX_CAUSES) return;
    const { name, message, stack, cause, $merged, errors, mappedFrom }: ErrorRecord = Object(link);
    if (typeof name !== 'string' || typeof message !== 'string') return;
    chain.push({ name, message, stack: typeof stack === 'string' ? stack : undefined });
    [cause, $merged, errors, mappedFrom].flat().forEach(visit);
  };
  visit(record);
  return chain;
}
