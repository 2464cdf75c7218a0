import * as common from '@nestjs/common';
import request from 'supertest';
import { adapters } from './app.js';
import { compileBothWays } from './compile.js';
import { appsOn } from './needs-app.js';

const load = compileBothWays('compiled-controllers.ts');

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
