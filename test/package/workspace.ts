import { execFile, spawn } from 'node:child_process';
import { cp, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

const root = join(import.meta.dirname, '../..');

/** Runs a command to its end and gives its output. A failure carries all that it printed. */
export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** Builds and packs the checkout into `folder`, and gives the tarball's path. */
export async function pack(folder: string): Promise<string> {
  const printed = await run(root, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, printed.trim().split('\n').at(-1)!);
}

/** Commits the working tree to a new repository, so uncommitted work is tested too. Gives its URL. */
export async function publishToGit(folder: string): Promise<string> {
  const repository = join(folder, 'nestjs-needs.git');
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const options = ['--git-dir', repository, '--work-tree', root];
  const git = (...args: string[]) =>
    run(root, 'git', ...options, ...settings.flatMap((setting) => ['-c', setting]), ...args);

  await run(folder, 'git', 'init', '--bare', repository);
  await git('add', '--all');
  await git('commit', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository).href}`;
}

/** Makes a project in `folder` and installs `packages` in it. */
export async function install(folder: string, type: string, packages: string[]): Promise<void> {
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), JSON.stringify({ private: true, type }));
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
}

/** Copies the test app into an installed project, and compiles it with that project's tsc. */
export async function compileApp(folder: string): Promise<void> {
  await cp(join(import.meta.dirname, 'app'), folder, { recursive: true });
  await run(folder, 'npx', '--no', 'tsc');
}

/** Starts the compiled app in a process of its own; the caller stops it. */
export async function serve(folder: string, adapter: string, nodeFlags: string[]) {
  const child = spawn(process.execPath, [...nodeFlags, 'dist/main.js', adapter], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const url of createInterface(child.stdout)) return { url, stop: () => child.kill() };
  throw new Error(`The app in ${folder} ended before it listened.`);
}
