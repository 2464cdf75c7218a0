import { Module, VersioningType } from '@nestjs/common';
import { BaseError, ErrorsModule } from 'nestjs-needs';
import request from 'supertest';
import { adapters, startApp } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

const PROBLEM = 'application/problem+json';
const SoldOut = BaseError.subclass('SoldOut', {
  status: 409,
  message: 'It is <sold> out.',
  response: 'Try tomorrow.',
});
class NoRye extends SoldOut {}
const Odd = BaseError.subclass('Odd', { status: 400, code: 'a/b c' });
const Typed = BaseError.subclass('Typed', { status: 400, problemType: 'urn:shop:typed' });
const Unlisted = BaseError.subclass('Unlisted', { status: 400 });
class Foreign extends Error {}

describe.each(adapters)('the catalogue on %s', (adapter) => {
  let t: ErrorsApp;
  beforeAll(async () => {
    t = await startErrorsApp(
      adapter,
      { catalog: '/docs/errors/', errors: [SoldOut, NoRye, Typed, Foreign] },
      { imports: [ErrorsModule.forFeature([Odd])] },
      (app) => {
        app.setGlobalPrefix('api', { exclude: ['act'] });
        app.useGlobalGuards({
          canActivate: (context) => !context.switchToHttp().getRequest().headers['x-stranger'],
        });
      },
    );
  });
  afterAll(() => t.app.close());

  it('lists the registered classes as JSON', async () => {
    const { body } = await t.http().get('/api/docs/errors').expect(200).expect('vary', 'Accept');
    expect(body.errors.map(({ name }) => name).join()).toBe('Odd,Typed,NoRye,SoldOut,Foreign');
    expect(body.errors[3]).toEqual({
      name: 'SoldOut',
      code: 'SOLD_OUT',
      status: 409,
      message: 'It is <sold> out.',
      response: 'Try tomorrow.',
      props: {},
      href: '/api/docs/errors/SOLD_OUT',
    });
  });

  it.each(['', '/SOLD_OUT'])('gives a browser a page at PATH%s', async (path) => {
    const reply = await t.http().get(`/api/docs/errors${path}`).accept('text/html').expect(200);
    expect(reply.text).toContain('It is &#60;sold&#62; out.');
    expect(reply.headers['content-security-policy']).toMatch(/^default-src 'none'/);
  });

  it.each([
    [SoldOut, 'SOLD_OUT'],
    [NoRye, 'NoRye'],
    [Odd, 'a%2Fb%20c'],
    [Foreign, 'Foreign'],
  ])('leads from a problem of %p to its page', async (Class, key) => {
    const { body } = await t.throwing(new Class('of one request')).accept(PROBLEM);
    expect(body.type).toBe(`/api/docs/errors/${key}`);
    const page = await t.http().get(body.type).expect(200);
    expect(page.body).toMatchObject({ name: Class.name, message: body.title });
  });

  it.each([
    [new Typed(), 'urn:shop:typed'],
    [new Unlisted(), 'about:blank'],
    [null, 'about:blank'],
  ])('gives %p the type %s', async (error, type) => {
    expect((await t.throwing(error).accept(PROBLEM)).body.type).toBe(type);
  });

  it.each(['UNLISTED', '__proto__', 'BaseError'])('has no page for %s', async (key) => {
    await t.http().get(`/api/docs/errors/${key}`).expect(404);
  });

  it("is behind the app's guards", async () => {
    await t.http().get('/api/docs/errors').set('x-stranger', '1').expect(403);
  });

  it('gives each app of one module the path that its factory returns, or none', async () => {
    const paths = ['first', 'second', undefined];
    const useFactory = async () => ({ catalog: paths.shift() });
    @Module({ imports: [ErrorsModule.forRootAsync({ useFactory })] })
    class Shared {}
    const start = () => startApp(adapter, { imports: [Shared] });
    const apps = [await start(), await start(), await start()];
    const statuses: number[] = [];
    for (const app of apps) {
      for (const path of ['/first', '/second']) {
        statuses.push((await request(app.getHttpServer()).get(path)).status);
      }
      await app.close();
    }
    expect(statuses).toEqual([200, 404, 404, 200, 404, 404]);
  });

  it('keeps its path under versioning, and outside a prefix that excludes it', async () => {
    const options = { catalog: 'errors', errors: [SoldOut] };
    const own = await startErrorsApp(adapter, options, {}, (app) => {
      app.setGlobalPrefix('api', { exclude: ['errors', 'errors/:code'] });
      app.enableVersioning({ type: VersioningType.URI, defaultVersion: '2' });
    });
    const { body } = await own.http().get('/errors/SOLD_OUT');
    await own.app.close();
    expect(body.href).toBe('/errors/SOLD_OUT');
  });

  it.each(['', '/', 'errors/:id', true])('refuses the path %p at start-up', async (catalog) => {
    await expect(startErrorsApp(adapter, { catalog } as never)).rejects.toThrow(/catalog.*a path/);
  });
});
