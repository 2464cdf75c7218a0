import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { jest } from '@jest/globals';
import express from 'express';
import { BaseError } from 'nestjs-needs';
import { errorHandler } from 'nestjs-needs/express';
import request from 'supertest';
import ts from 'typescript';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'needs (source) ')));
const PRIVATE_LINE = 'unlockTheSafe();';
const SOURCE = `interface Oven {
  heat: number;
}
export function bake(oven: Oven): never {
  throw new RangeError('Too cold');
}
try { bake({ heat: 1 }); } catch (error) { console.log(error.stack); }
`;

function write(name, text) {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}
const frameIn = (file) => `\n    at bake (${file}:1:1)`;
const withStack = (stack, message = 'Too cold') => Object.assign(new Error(message), { stack });
const thrownIn = (file) => withStack(`Error: Too cold${frameIn(file)}`);

let t: ErrorsApp;
const pageOf = async (error) => (await t.throwing(error).accept('text/html').expect(500)).text;
beforeAll(async () => {
  t = await startErrorsApp('fastify', { stacks: true, redact: ['pin'] });
});
afterAll(async () => {
  await t.app.close();
  rmSync(folder, { recursive: true });
});

describe('the development page', () => {
  describe.each([
    ['mjs', ts.ModuleKind.ESNext],
    ['cjs', ts.ModuleKind.CommonJS],
  ])('for a stack from a compiled .%s file', (extension, module) => {
    it.each([
      [{ sourceMap: true }, []],
      [{ sourceMap: true }, ['--enable-source-maps']],
      [{ inlineSourceMap: true, inlineSources: true }, []],
    ])('shows the TypeScript, with %j and the flags %j', async (maps, flags) => {
      const fileName = write('oven.ts', SOURCE);
      const compilerOptions = { module, ...maps };
      const output = ts.transpileModule(SOURCE, { fileName, compilerOptions });
      write('oven.js.map', output.sourceMapText ?? '');
      const compiled = write(`oven.${extension}`, output.outputText);
      const stack = execFileSync(process.execPath, [...flags, compiled], { encoding: 'utf8' });
      const page = await pageOf(withStack(stack));
      expect(page).toContain('oven.ts:5</b> in bake');
      expect(page).toContain('bake(oven: Oven): never');
      expect(page).toMatch(/aria-current="true"><span>5<\/span><code> {2}throw new RangeError/);
    });
  });

  it("shows a cause's source, and none of this package's", async () => {
    const cause = thrownIn(write('inner.js', 'innerLine();'));
    const page = await pageOf(new BaseError('Outer', { cause }));
    expect(page).toMatch(/errors-source\.e2e-spec\.ts:\d+<\/b>.*Caused by.*innerLine/s);
    const ours = join(import.meta.dirname, '../../src/errors/base/base-error.ts');
    expect(await pageOf(thrownIn(ours))).not.toContain('<figure');
  });

  it.each([
    ['a message', (frame) => new Error(`Bad name${frame}`)],
    ['a message with no first line', (frame) => new Error(frame)],
    ["a cause's message", (frame) => new Error('Outer', { cause: new Error(`x${frame}`) })],
    ['a quoted message', (frame) => new BaseError('Outer:', { cause: new Error(`x${frame}`) })],
    ['a replaced message', (frame) => withStack(new Error(`x${frame}`).stack, 'Other')],
  ])('takes no frame from %s', async (_, make) => {
    const frame = frameIn(write('private.js', PRIVATE_LINE));
    expect(await pageOf(make(frame))).not.toContain(PRIVATE_LINE);
  });

  it('shows no library, no file that is not code, and none that is missing or huge', async () => {
    const huge = write('huge.js', 'line();\n');
    truncateSync(huge, 2 ** 24);
    const files = [write('node_modules/a/b.js', 'line();'), write('.env', 'A=1'), huge];
    for (const file of [...files, join(folder, 'gone.js')]) {
      const page = await pageOf(thrownIn(file));
      expect(page).toContain('Error: Too cold');
      expect(page).not.toContain('<figure');
    }
  });

  it('shows the compiled lines when their map is missing', async () => {
    const file = write('lost.js', 'compiledLine();\n//# sourceMappingURL=lost.js.map');
    expect(await pageOf(thrownIn(file))).toContain('compiledLine');
  });

  it.each([
    "const password = 'hunter2';",
    'const apiKey: string =\n  "hunter2";',
    "sign(process.env.JWT_SECRET ?? 'hunter2');",
    "headers.set('x-api-key', 'hunter2');",
    'const privateKey = `a\nhunter2\nb`;',
    "connect('postgres://shop:hunter2@localhost/shop');",
    "open({ pin: 'hunter2' });",
  ])('masks the secret in %j', async (code) => {
    const page = await pageOf(thrownIn(write('secret.js', code)));
    expect(page).toContain('[redacted]');
    expect(page).not.toContain('hunter2');
  });

  it.each([true, false])('follows stacks: %p under plain Express', async (stacks) => {
    const log = jest.spyOn(console, 'error').mockImplementation(() => {});
    const error = thrownIn(write('plain.js', 'plainLine();'));
    const app = express().use((_request, _response, next) => next(error));
    const server = app.use(errorHandler({ stacks })).listen(0, '127.0.0.1');
    await new Promise((resolve) => server.once('listening', resolve));
    const { text } = await request(server).get('/').accept('text/html');
    server.close();
    log.mockRestore();
    expect(text.includes('plainLine')).toBe(stacks);
  });
});
