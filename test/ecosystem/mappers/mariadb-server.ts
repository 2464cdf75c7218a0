import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';

// Debian keeps the server in sbin, which is not on a user's path.
const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` };
const isInstalled = spawnSync('mariadbd', ['--version'], { env }).status === 0;

/** Whether the tests that need MariaDB are to run. In CI they always do. */
export const wantsMariaDb = isInstalled || Boolean(process.env.CI);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts MariaDB on loopback, with an empty database in a temporary folder. */
export async function startMariaDb() {
  if (!isInstalled) throw new Error('No mariadbd. Install mariadb-server.');
  const folder = mkdtempSync(join(tmpdir(), 'mariadb-'));
  const options = [
    '--no-defaults',
    `--datadir=${folder}`,
    `--user=${userInfo().username}`,
    '--skip-name-resolve',
    '--innodb-log-file-size=4M',
  ];
  const access = '--auth-root-authentication-method=normal';
  execFileSync('mariadb-install-db', [...options, access], { env, stdio: 'pipe' });

  const port = await freePort();
  const address = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${folder}/socket`];
  const server = spawn('mariadbd', [...options, ...address], { env });
  const exited = once(server, 'exit').finally(() => rmSync(folder, { recursive: true }));
  await new Promise((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (text) => {
      log += text;
      if (log.includes('ready for connections')) resolve(undefined);
    });
    exited.then(() => reject(new Error(`MariaDB did not start:\n${log}`)), reject);
  });
  return {
    url: `mysql://root@127.0.0.1:${port}/test`,
    async stop() {
      server.kill('SIGKILL');
      await exited;
    },
  };
}
