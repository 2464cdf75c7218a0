import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as common from '@nestjs/common';
import * as validator from 'class-validator';
import * as needs from 'nestjs-needs';
import request from 'supertest';
import ts from 'typescript';
import { adapters } from './app.js';
import { appsOn } from './needs-app.js';

const swc = createRequire(import.meta.url)('@swc/core');
const file = join(import.meta.dirname, 'compiled-controllers.ts');
const modules = { '@nestjs/common': common, 'class-validator': validator, 'nestjs-needs': needs };

/** A whole program, since the metadata that tsc emits depends on the imported types. */
function emittedByTsc() {
  const program = ts.createProgram([file], {
    module: ts.ModuleKind.CommonJS,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    target: ts.ScriptTarget.ES2023,
    paths: { 'nestjs-needs': [join(import.meta.dirname, '../../src/index.ts')] },
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  });
  let emitted = '';
  program.emit(program.getSourceFile(file), (_name, text) => (emitted = text));
  return emitted;
}

const compiled = {
  tsc: emittedByTsc(),
  SWC: swc.transformFileSync(file, {
    module: { type: 'commonjs' },
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
    },
  }).code,
};

/** Fresh classes each time, since NeedsModule rewrites a controller's metadata. */
function load(compiler: string) {
  const exports = {};
  // oxlint-disable-next-line typescript/no-implied-eval
  new Function('require', 'exports', compiled[compiler])((name) => modules[name], exports);
  return exports as Record<string, common.Type>;
}

const FORMS = ['Pipe', 'SharedPipe', 'Decorator', 'Dto', 'DtoAndPipe', 'Members'];
/** The forms that `ValidationPipe` would spoil without the module. */
const CLASHES = {
  tsc: ['SharedPipe', 'DtoAndPipe', 'Members'],
  SWC: ['Pipe', 'SharedPipe', 'DtoAndPipe', 'Members'],
};

it('gets the scheme as a metatype from SWC alone', () => {
  const typeIn = (compiler) =>
    Reflect.getMetadata('design:paramtypes', load(compiler).Pipe!.prototype, 'add')[0];
  expect(typeIn('tsc')).toBe(Object);
  expect(typeIn('SWC')).toHaveProperty('validate');
});

describe.each(adapters)('a global ValidationPipe on %s', (adapter) => {
  const { start } = appsOn(adapter);

  describe.each(['tsc', 'SWC'])('under %s', (compiler) => {
    const serve = (form: string, options: object | null) =>
      start(load(compiler)[form], {
        needs: options,
        pipes: [new common.ValidationPipe({ whitelist: true, transform: true })],
      });

    async function repliesOf(http: ReturnType<typeof request>) {
      const good = await http.post('/?news=1&age=').send({ news: '1' });
      const bad = await http.post('/?news=maybe').send({ news: 'maybe' });
      return [good.body, bad.status];
    }

    it.each(FORMS)('works with %s and the module', async (form) => {
      expect(await repliesOf(await serve(form, {}))).toEqual([{ news: true }, 400]);
    });

    it.each(FORMS.filter((form) => form !== 'Dto' && !CLASHES[compiler].includes(form)))(
      'works with %s and no module',
      async (form) => {
        expect(await repliesOf(await serve(form, null))).toEqual([{ news: true }, 400]);
      },
    );

    it.each(CLASHES[compiler])('fails start-up with %s and no module', (form) =>
      expect(serve(form as string, null)).rejects.toThrow('Import NeedsModule.forRoot()'),
    );

    it('never empties a DTO class that has no module', async () => {
      const reply = await (await serve('Dto', null)).post('/').send({ news: true });
      expect(reply.status).toBe(500);
    });

    it('goes on serving class-validator routes', async () => {
      const http = await serve('ClassValidator', {});
      await http.post('/').send({ news: true, other: 1 }).expect(201, { news: true });
      await http.post('/').send({ news: 'maybe' }).expect(400);
    });
  });
});
