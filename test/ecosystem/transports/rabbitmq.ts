import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { connect } from 'amqplib';
import { freePorts } from './acts.js';

// The one on Debian's path switches to the system's user and folders.
const SERVER = process.env.RABBITMQ_SERVER ?? '/usr/lib/rabbitmq/bin/rabbitmq-server';

/** Whether the tests that need a broker are to run. In CI they always do. */
export const wantsBroker = existsSync(SERVER) || Boolean(process.env.CI);

/** Starts a broker and an epmd of its own, both on loopback, in a temporary folder. */
export async function startBroker() {
  if (!existsSync(SERVER)) throw new Error(`No ${SERVER}. Install rabbitmq-server.`);
  const folder = mkdtempSync(join(tmpdir(), 'rabbitmq-'));
  const [port, distPort, epmdPort] = await freePorts(3);
  const file = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    LANG: 'C.UTF-8',
    ERL_EPMD_ADDRESS: '127.0.0.1',
    ERL_EPMD_PORT: String(epmdPort),
    RABBITMQ_NODENAME: 'test@localhost',
    RABBITMQ_DIST_PORT: String(distPort),
    RABBITMQ_CONF_ENV_FILE: file('env.conf', ''),
    RABBITMQ_CONFIG_FILE: file('rabbitmq.conf', `listeners.tcp.1 = 127.0.0.1:${port}\n`),
    RABBITMQ_ENABLED_PLUGINS_FILE: file('plugins', '[].'),
    RABBITMQ_MNESIA_BASE: folder,
    RABBITMQ_LOG_BASE: folder,
    // For each Erlang node that the broker starts, not just its own.
    ERL_FLAGS: '-kernel inet_dist_use_interface {127,0,0,1} -start_epmd false +sbwt none',
  };
  let output = '';
  // Each leads a process group, so that stopping the script stops the Erlang VM too.
  const children = ['epmd', SERVER].map((command) => {
    const child = spawn(command, { env, cwd: folder, detached: true });
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (it) => (output += it));
    return { child, closed: once(child, 'close') };
  });
  const stop = async () => {
    for (const { child } of children) if (child.exitCode === null) process.kill(-child.pid!, 9);
    await Promise.all(children.map(({ closed }) => closed));
    rmSync(folder, { recursive: true, force: true });
  };

  const url = `amqp://127.0.0.1:${port}`;
  for (let tries = 0; tries < 400 && children[1]!.child.exitCode === null; tries++) {
    const connection = await connect(url).catch(() => setTimeout(250));
    if (connection) return { url, connection, stop: () => connection.close().finally(stop) };
  }
  await stop();
  throw new Error(`RabbitMQ did not start:\n${output}`);
}
