import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import request from 'supertest';
import { compileApp, install, pack, publishToGit, run, serve } from './workspace.js';

jest.setTimeout(600_000);

const nest = (major: number) => [
  ...['common', 'core', 'platform-express', 'platform-fastify', 'testing'].map(
    (name) => `@nestjs/${name}@${major}`,
  ),
  'reflect-metadata@0.2',
  'rxjs@7',
  '@types/node@20',
  '@types/express@5',
];
const apps = {
  'nest-12-esm': { type: 'module', packages: [...nest(12), 'typescript@6.0'] },
  'nest-11-commonjs': { type: 'commonjs', packages: [...nest(11), 'typescript@5.9', 'jest@30'] },
};
const origins = ['tarball', 'git'] as const;
const projects = Object.keys(apps).flatMap((app) => origins.map((from) => `${app}-from-${from}`));

const workspace = mkdtempSync(join(tmpdir(), 'nestjs-needs-'));
const folderOf = (project: string) => join(workspace, project);
let tarball: string;
let installing: Promise<void> | undefined;

beforeAll(async () => {
  tarball = await pack(workspace);
});

/** Installed when first asked for, so that a run of the Express app alone does not wait for them. */
const nestApps = () => (installing ??= installNestApps());

async function installNestApps() {
  const specifiers = { git: await publishToGit(workspace), tarball };

  const installs = Object.entries(apps).flatMap(([app, { type, packages }]) =>
    origins.map(async (from) => {
      const folder = folderOf(`${app}-from-${from}`);
      await install(folder, type, [...packages, specifiers[from]]);
      await compileApp(folder);
    }),
  );
  installs.push(
    install(folderOf('linters'), 'module', ['publint@0.3', '@arethetypeswrong/cli@0.18']),
  );

  // Every install ends before a failure is reported, so that none is left writing to the workspace.
  await Promise.allSettled(installs);
  await Promise.all(installs);
}

afterAll(() => rmSync(workspace, { recursive: true, force: true }));

describe.each([
  ...projects.flatMap((project) => [
    { project, adapter: 'express', flags: [] },
    { project, adapter: 'fastify', flags: [] },
  ]),
  // Fastify's own router generates code, so only Express runs under this flag.
  {
    project: 'nest-12-esm-from-tarball',
    adapter: 'express',
    flags: ['--disallow-code-generation-from-strings'],
  },
])('$project on $adapter $flags', ({ project, adapter, flags }) => {
  let server: Awaited<ReturnType<typeof serve>>;
  const http = () => request(server.url);

  beforeAll(async () => {
    await nestApps();
    server = await serve(folderOf(project), adapter, flags);
  });
  afterAll(() => server?.stop());

  it('hands converted values to the handlers', async () => {
    const email = 'ida@example.com';
    const order = await http()
      .post('/orders')
      .send({ email, lines: [{ sku: 'TEA', count: '3' }, { sku: 'JAM' }] });
    const search = await http().get('/orders?total[max]=9.5');

    expect(order.body).toEqual({
      email,
      lines: [
        { sku: 'TEA', count: 3 },
        { sku: 'JAM', count: 1 },
      ],
    });
    expect(search.body).toEqual({ page: 1, total: { max: 9.5 } });
  });

  it('takes an upload', async () => {
    const reply = await http().post('/receipts').attach('scan', Buffer.from('%PDF-1.7'), 'a.pdf');

    expect(reply.body).toEqual({ size: 8 });
  });

  it('lists every fault of a bad request', async () => {
    const reply = await http()
      .post('/orders')
      .send({ lines: [{ sku: 'TEA', count: 12 }], gift: true });

    expect(reply.status).toBe(400);
    expect(reply.body.errors).toMatchObject([
      { in: 'body', pointer: '/email', code: 'param-expected' },
      { in: 'body', pointer: '/lines/0/count', code: 'invalid-value' },
      { in: 'body', pointer: '/gift', code: 'param-unexpected' },
    ]);
  });

  it.each(['application/json', 'application/problem+json', 'text/html', 'text/plain'])(
    'answers an error of its own as %s',
    async (type) => {
      const reply = await http().get('/orders/31').accept(type);

      expect(reply).toMatchObject({ status: 404, type });
      expect(reply.text).toContain('No order 31');
    },
  );

  it('maps an error with an injected dependency', async () => {
    const reply = await http().get('/stock');

    expect(reply).toMatchObject({ status: 503, headers: { 'retry-after': '45' } });
  });

  it('reveals nothing of an unknown error', async () => {
    const reply = await http().get('/crash');

    expect(reply.body).toMatchObject({ status: 500, message: 'Internal Server Error' });
    expect(reply.text).not.toContain('ledger');
  });
});

describe.each(projects)('%s', (project) => {
  beforeAll(nestApps);

  it.each(['nestjs-needs', 'nestjs-needs/core'])(
    'gets the same classes from %s by import and by require',
    async (entry) => {
      const printed = await run(folderOf(project), process.execPath, 'both-ways.mjs', entry);

      expect(JSON.parse(printed)).toEqual({
        same: expect.arrayContaining(['BaseError', 'NeedsError', 'scheme']),
        different: [],
      });
    },
  );
});

describe.each(projects)('the locales in %s', (project) => {
  beforeAll(nestApps);

  it('are the same by import and by require', async () => {
    const entry = 'nestjs-needs/locales';
    const printed = await run(folderOf(project), process.execPath, 'both-ways.mjs', entry);

    expect(JSON.parse(printed)).toEqual({
      same: ['de', 'es', 'fr', 'ja', 'pt', 'zh'],
      different: [],
    });
  });
});

describe('an Express app', () => {
  it('compiles and runs with neither Nest nor the types of Express installed', async () => {
    const folder = folderOf('express-only');
    await install(folder, 'module', ['express@5', '@types/node@20', tarball]);
    await cp(join(import.meta.dirname, 'express-app'), folder, { recursive: true });
    await run(
      folder,
      process.execPath,
      createRequire(import.meta.url).resolve('typescript/bin/tsc'),
    );

    const unwanted = ['@nestjs', 'rxjs', 'reflect-metadata', '@types/express'];
    expect(unwanted.filter((name) => existsSync(join(folder, 'node_modules', name)))).toEqual([]);
    expect(JSON.parse(await run(folder, process.execPath, 'main.mjs'))).toMatchObject([
      { page: 4 },
      {
        status: 400,
        errors: [{ in: 'query', pointer: '/page', message: 'erwartet wird eine Ganzzahl' }],
      },
    ]);
  });
});

describe('the tarball', () => {
  beforeAll(nestApps);

  // Jest cannot `require` an ES module, so this is what runs the CommonJS build.
  it("works in a Nest 11 app's CommonJS Jest", async () => {
    const folder = folderOf('nest-11-commonjs-from-tarball');
    const printed = await run(folder, 'npx', '--no', '--', 'jest', '--json');

    expect(JSON.parse(printed)).toMatchObject({ success: true, numPassedTests: 1 });
  });

  it.each([
    ['publint', ['--strict'], 'All good'],
    ['attw', [], 'No problems found'],
  ])('passes %s', async (linter, options, verdict) => {
    const printed = await run(
      folderOf('linters'),
      'npx',
      '--no',
      '--',
      linter,
      tarball,
      ...options,
    );

    expect(printed).toContain(verdict);
  });
});
