import { statSync } from 'node:fs';
import * as common from '@nestjs/common';
import { ExternalContextCreator } from '@nestjs/core';
import { ErrorsService, Http404Error, Needs, NeedsModule, scheme } from 'nestjs-needs';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

const { Controller, createParamDecorator, Get, HttpException, Injectable } = common;

// Nest 11 has no decorator of its own, so an app writes one.
const Cookies =
  common.Cookies ??
  createParamDecorator((name: string, context) => {
    const { cookie = '' } = context.switchToHttp().getRequest().headers;
    return new URLSearchParams(cookie).get(name) ?? undefined;
  });

@Controller()
class Pages {
  @Get('page')
  page(@Cookies('n', Needs('int')) n: number) {
    return { n };
  }

  @Get('first')
  first(@Cookies('n', Needs(scheme.field('int', { default: 1 }))) n: number) {
    return { n };
  }
}

@Injectable()
class Jobs {
  run(job) {
    throw job.error;
  }
}

describe.each(adapters)('ErrorsModule on %s', (adapter) => {
  let t: ErrorsApp;
  beforeAll(async () => {
    const metadata = { imports: [NeedsModule.forRoot()], controllers: [Pages], providers: [Jobs] };
    t = await startErrorsApp(adapter, {}, metadata);
  });
  afterAll(() => t.app.close());

  const failWith = (status: number, headers: object) =>
    t.acting((response) => {
      for (const [name, value] of Object.entries(headers)) response.header(name, value);
      throw new HttpException('No', status);
    });

  it.each([
    [416, 'content-range', 'bytes */100'],
    [416, 'accept-ranges', 'bytes'],
    [304, 'etag', '"v1"'],
    [412, 'etag', '"v1"'],
    [409, 'location', '/shelves/7'],
  ])('keeps for a %d the %s, which a 404 drops', async (status, name, value) => {
    await failWith(status, { [name]: value })
      .expect(status)
      .expect(name, value);
    expect((await failWith(404, { [name]: value })).headers).not.toHaveProperty(name);
  });

  it("drops a success's range from a 416", async () => {
    const { headers } = await failWith(416, { 'content-range': 'bytes 0-9/100' });
    expect(headers).not.toHaveProperty('content-range');
  });

  it('gives a 304 no header that would misdescribe the cached copy', async () => {
    const { headers } = await failWith(304, { 'cache-control': 'max-age=60' }).accept('html');
    expect(headers['cache-control']).toBe('max-age=60');
    expect(Object.keys(headers).filter((name) => name.startsWith('content-'))).toEqual([]);
  });

  if (adapter === 'express') {
    it("keeps the length that sendFile's 416 gives", async () => {
      const file = import.meta.filename;
      await t
        .acting(
          (response) =>
            new Promise((_, reject) => response.sendFile(file, { dotfiles: 'allow' }, reject)),
        )
        .set('range', 'bytes=999999-')
        .expect(416)
        .expect('content-range', `bytes */${statSync(file).size}`);
    });
  }

  it.each([
    ['n=x', 'invalid-value'],
    ['m=1', 'param-expected'],
  ])('names the cookie that is wrong in %s', async (cookie, code) => {
    const { body } = await t.http().get('/page').set('cookie', cookie).expect(400);
    expect(body).toMatchObject({ param_names: 'n', errors: [{ pointer: '/n', code }] });
  });

  it('reads a cookie, or its default', async () => {
    await t.http().get('/page').set('cookie', 'n=4').expect({ n: 4 });
    await t.http().get('/first').expect({ n: 1 });
  });

  describe.each([undefined, 'queue'])('a handler of ExternalContextCreator, of type %s', (type) => {
    it.each([
      ['error', new Error('Out of paper')],
      ['warn', new Http404Error('Out of paper')],
    ])('fails with the real error, logged at %s', async (level, error) => {
      const jobs = t.app.get(Jobs);
      const optional = [...Array(5), type] as never as [];
      const run = t.app
        .get(ExternalContextCreator)
        .create(jobs, Reflect.get(jobs, 'run'), 'run', ...optional);
      const heard: unknown[] = [];
      const hearing = t.app.get(ErrorsService).handled$.subscribe((it) => heard.push(it.original));
      t.logs.length = 0;
      await expect(run({ error })).rejects.toBe(error);
      hearing.unsubscribe();
      expect(t.logs).toEqual([
        {
          level,
          text: expect.stringMatching(`^External ${type ?? 'http'} handler .*Out of paper`),
        },
      ]);
      expect(heard).toEqual([error]);
    });
  });
});
