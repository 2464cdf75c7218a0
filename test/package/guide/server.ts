import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Whether `test` comes to hold within about `seconds`. */
export async function eventually(seconds: number, test: () => boolean | Promise<boolean>) {
  for (let tries = 0; tries < seconds * 20; tries++) {
    if (await test()) return true;
    await setTimeout(50);
  }
  return false;
}

/** Starts the built app as `start:prod` does, on a free port; the caller stops it. */
export async function startServer(folder: string, NODE_ENV: string | undefined) {
  const port = await freePort();
  const env = { PORT: String(port), NO_COLOR: '1', NODE_ENV };
  const child = spawn(process.execPath, ['dist/main'], { cwd: folder, env });
  const server = { host: `127.0.0.1:${port}`, log: '', stop: () => child.kill() };
  for (const output of [child.stdout, child.stderr]) {
    output.on('data', (text) => (server.log += text));
  }

  const answers = () =>
    fetch(`http://${server.host}`, { method: 'HEAD' }).then(Boolean, () => false);
  if (await eventually(30, answers)) return server;
  server.stop();
  throw new Error(`The app did not start:\n${server.log}`);
}
