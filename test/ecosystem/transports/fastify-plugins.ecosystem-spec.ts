import 'reflect-metadata';
import { createRequire } from 'node:module';
import rateLimit from '@fastify/rate-limit';
import { jest } from '@jest/globals';
import { Args, GraphQLModule, Query, Resolver } from '@nestjs/graphql';
import { Http403Error } from 'nestjs-needs';
import { de } from 'nestjs-needs/locales';
import { startErrorsApp, type ErrorsApp } from '../../e2e/errors-app.js';
import { ACTS, NoSuchShelf, registry } from './acts.js';

// Mercurius loads a plugin that `require`s an ES module, which Jest cannot do before Node 24.9.
const disposition = ['mercurius', '@fastify/static', 'content-disposition'].reduce(
  (from, name) => createRequire(from).resolve(name),
  import.meta.url,
);
const realDisposition = await import(disposition);
jest.doMock(disposition, () => realDisposition);
const { MercuriusDriver } = await import('@nestjs/mercurius');
const { default: mercurius } = await import('mercurius');

let t: ErrorsApp;
afterEach(() => t.app.close());

describe('@fastify/rate-limit', () => {
  const NO_HEADERS = { addHeaders: { 'retry-after': false } };
  const sdkError = () => Object.assign(new Error('private text'), { statusCode: 429 });

  async function start(options, hook?) {
    t = await startErrorsApp('fastify', {}, {}, async (app) => {
      const fastify = app.getHttpAdapter().getInstance();
      await fastify.register(rateLimit, { max: 1, timeWindow: 60_000, ...options });
      if (hook) fastify.addHook('preHandler', hook);
    });
  }

  async function refused(options) {
    await start(options);
    await t.acting(() => 'fine').expect(200);
    const reply = await t.acting(() => 'fine');
    expect(t.logs).toEqual([]);
    return reply;
  }

  describe.each([
    ['with', {}],
    ['without', NO_HEADERS],
  ])('%s Retry-After', (_name, options) => {
    it('answers 429', async () => {
      const { status, body, headers } = await refused(options);
      expect([status, body.name, body.message]).toEqual([
        429,
        'Http429Error',
        'Rate limit exceeded, retry in 1 minute',
      ]);
      expect(headers['x-ratelimit-remaining']).toBe('0');
      expect('retry-after' in headers).toBe(options !== NO_HEADERS);
    });

    it('answers a ban with 403', async () => {
      expect((await refused({ ...options, ban: 0 })).status).toBe(403);
    });

    const own = { statusCode: 429, message: 'Slow down', plan: 'free' };
    it.each([
      [
        'an object',
        () => ({ statusCode: 429, error: 'Too Many Requests', message: 'Slow down' }),
        { status: 429 },
      ],
      ['a body of its own', () => own, own],
      [
        'an Error',
        () => Object.assign(new Error('Slow down'), { statusCode: 429 }),
        { status: 429 },
      ],
    ])('answers what errorResponseBuilder gives: %s', async (_what, errorResponseBuilder, body) => {
      const reply = await refused({ ...options, errorResponseBuilder });
      expect(reply).toMatchObject({ status: 429, body: { ...body, message: 'Slow down' } });
    });
  });

  it("leaves the builder's typed error as it is", async () => {
    const reply = await refused({
      errorResponseBuilder: () => new Http403Error({ props: { a: 1 } }),
    });
    expect(reply).toMatchObject({ status: 403, body: { a: 1 } });
  });

  it.each([
    ['an Error', sdkError()],
    ['an object', { statusCode: 429, message: 'private text' }],
  ])("keeps an SDK's failure in a handler a 500: %s", async (_name, error) => {
    await start({});
    const reply = await t.acting((response) => {
      response.header('retry-after', 5);
      throw error;
    });
    expect(reply).toMatchObject({ status: 500, body: { message: 'Internal Server Error' } });
  });

  it.each([
    ['a later hook', {}, async () => Promise.reject(sdkError())],
    [
      'keyGenerator',
      { keyGenerator: () => Promise.resolve().then(() => Promise.reject(sdkError())) },
      undefined,
    ],
  ])("keeps an SDK's error in %s a 500", async (_name, options, hook) => {
    await start(options, hook);
    const reply = await t.acting(() => 'fine');
    expect(reply).toMatchObject({ status: 500, body: { message: 'Internal Server Error' } });
  });
});

describe('Mercurius', () => {
  @Resolver()
  class Acts {
    @Query(() => String)
    act(@Args('name', { type: () => String }) name: string) {
      if (name === 'own') throw new mercurius.ErrorWithProps('No', { code: 'MINE' }, 403);
      return ACTS[name]!();
    }
  }

  beforeEach(async () => {
    const server = GraphQLModule.forRoot({ driver: MercuriusDriver, autoSchemaFile: true });
    t = await startErrorsApp(
      'fastify',
      { languages: { de } },
      { imports: [server], providers: [Acts] },
    );
  });
  const query = (name: string) =>
    t
      .http()
      .post('/graphql')
      .set('x-request-id', 'r-1')
      .send({ query: `{ act(name: "${name}") }` });

  it('passes an ErrorWithProps unchanged', async () => {
    const { status, body } = await query('own');
    expect([status, t.logs]).toEqual([403, []]);
    expect(body.errors).toMatchObject([{ message: 'No', extensions: { code: 'MINE' } }]);
  });

  it('sends a typed error, which the caller revives', async () => {
    expect(registry.parse((await query('typed')).body.errors[0])).toBeInstanceOf(NoSuchShelf);
  });

  it("answers in the request's language", async () => {
    const { body } = await query('unknown').set('accept-language', 'de');
    expect(body.errors).toMatchObject([{ message: de[500], extensions: { message: de[500] } }]);
  });

  it("masks an unknown error, with the request's trace id", async () => {
    const { body, text } = await query('unknown');
    expect(body.errors[0].extensions).toEqual({
      name: 'Http500Error',
      code: '500',
      status: 500,
      message: 'Internal Server Error',
      traceId: 'r-1',
    });
    expect(text).not.toContain('private');
    expect(t.logs).toHaveLength(1);
  });
});
