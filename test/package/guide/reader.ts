import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pack, run } from '../workspace.js';
import { startServer } from './server.js';
import { fileOf, patched } from './steps.js';

const nest = join(import.meta.dirname, '../../../node_modules/.bin/nest');

// Swagger's UI reports each install to Scarf unless it is told not to.
const QUIET_INSTALLS =
  'export SCARF_ANALYTICS=false npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true';

/** Does what the guide tells its reader to do, in an empty folder. */
export class Reader {
  /** What the last command printed. */
  printed = '';
  server?: Awaited<ReturnType<typeof startServer>>;
  private started?: { nodeEnv: string | undefined; watching: boolean };
  private edited = false;
  private tarball = '';

  constructor(private folder: string) {}

  async create(block: string) {
    const { path, text } = fileOf(block);
    await mkdir(dirname(join(this.folder, path)), { recursive: true });
    await writeFile(join(this.folder, path), text, { flag: 'wx' });
    this.edited = true;
  }

  async edit(block: string) {
    const { path, text } = fileOf(block);
    const file = join(this.folder, path);
    await writeFile(file, patched(await readFile(file, 'utf8'), text));
    this.edited = true;
  }

  async type(block: string) {
    for (const command of block.replaceAll('\\\n', '').trim().split('\n')) {
      await this.enter(command);
    }
  }

  /** The running app. Where a reader's watcher builds at each save, this builds when it is asked. */
  async app() {
    if (!this.started) throw new Error('The guide has not started the app.');
    if (this.edited && this.started.watching) {
      this.stop();
      await this.shell('npm run build');
      this.edited = false;
    }
    return (this.server ??= await startServer(this.folder, this.started.nodeEnv));
  }

  stop() {
    this.server?.stop();
    this.server = undefined;
  }

  private async enter(command: string) {
    const start = /^(?:NODE_ENV=(\w+) )?npm run start:(dev|prod)$/.exec(command);

    if (start) {
      this.stop();
      this.started = { nodeEnv: start[1], watching: start[2] === 'dev' };
    } else if (command.startsWith('cd ')) {
      this.folder = join(this.folder, command.slice('cd '.length));
    } else if (command.startsWith('npx @nestjs/cli new ')) {
      [this.tarball] = await Promise.all([
        pack(this.folder),
        this.shell(`${command.replace('npx @nestjs/cli', `'${nest}'`)} --skip-git --skip-skills`),
      ]);
    } else if (command.startsWith('curl ')) {
      await this.shell(command.replace('localhost:3000', (await this.app()).host));
    } else {
      await this.shell(command.replace(/(?<=^npm install )nestjs-needs$/, `'${this.tarball}'`));
    }
  }

  private async shell(command: string) {
    this.printed = await run(this.folder, 'sh', '-c', `${QUIET_INSTALLS} NO_COLOR=1; ${command}`);
  }
}
