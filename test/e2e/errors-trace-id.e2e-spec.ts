import express from 'express';
import { errorHandler } from 'nestjs-needs/express';
import request from 'supertest';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

describe.each(adapters)('the traceId option on %s', (adapter) => {
  let t: ErrorsApp;
  let hook;
  beforeAll(async () => {
    t = await startErrorsApp(adapter, { traceId: (host) => hook(host) });
  });
  afterAll(() => t.app.close());
  const fail = async () => (await t.throwing(new Error('x')).set('x-request-id', 'brought')).body;

  it('gives the id of the reply and of the log, over the headers', async () => {
    hook = (host) => `own-${host.switchToHttp().getRequest().method}`;
    expect((await fail()).traceId).toBe('own-GET');
    expect(t.logs).toMatchObject([{ text: expect.stringContaining('traceId=own-GET') }]);
  });

  it.each([undefined, '', 'two\nlines', 'x'.repeat(129), '0'.repeat(32)])(
    'leaves it to the headers when it gives %j',
    async (id) => {
      hook = () => id;
      expect((await fail()).traceId).toBe('brought');
      expect(t.logs).toHaveLength(1);
    },
  );

  it.each([
    ['throws', () => JSON.parse('{')],
    ['rejects', () => Promise.reject(new Error('late'))],
  ])('is logged when it %s, and the reply is sent', async (_fault, faulty) => {
    hook = faulty;
    expect((await fail()).traceId).toBe('brought');
    expect(t.logs[1]?.text).toContain('fault in error handling');
  });
});

it("gives Express's traceId option the request", async () => {
  const app = express()
    .use(() => JSON.parse('{'))
    .use(errorHandler({ traceId: (host) => host.request.method, log: () => {} }));
  expect((await request(app).get('/')).body.traceId).toBe('GET');
});
