import { once } from 'node:events';
import type { Server } from 'node:http';
import express from 'express';
import { ErrorRegistry, Http401Error, Http404Error, Http416Error } from 'nestjs-needs/core';
import { errorHandler, needs, sendErrors } from 'nestjs-needs/express';
import request from 'supertest';

const need = needs();
const quiet = { log: () => {} };
const servers: Server[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close()));

/** An app that runs the handlers, echoes the request, and answers errors. */
async function serve(handlers, options: Parameters<typeof errorHandler>[0] = {}) {
  const server = express()
    .use(express.json(), express.urlencoded())
    .all('/{:shelf}{/:slot}', ...handlers, ({ body, query, params, headers }, res) =>
      res.json({ body, query, params, headers }),
    )
    .use(errorHandler({ ...quiet, ...options }))
    .listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return request(server);
}
const throwing = (error) => () => {
  throw error;
};

describe('needs', () => {
  const paging = need.querystring({ take: 'int', from_: 'int' });
  const member = need.body({
    handle: /^[a-z]{3,8}$/,
    pin: async (pin) => (String(pin).length < 4 ? new Error('is short') : `#${String(pin)}`),
    tier: ['gold', 'tin'],
    born_: [['(0, 99]', { year: 'int' }]],
    home_: { street_: 'str9', at: 'float[2]' },
    paging_: paging,
  });
  const ida = { handle: 'ida', pin: 4711, tier: 'tin' };

  it('leaves a converted body, through nested middleware and an async mutator', async () => {
    const sent = { ...ida, born: '40', home: { at: ['1.5', 2] }, paging: { take: '3' } };
    const reply = await (await serve([member])).post('/').send(sent);
    expect(reply.body.body).toEqual({
      ...ida,
      pin: '#4711',
      born: 40,
      home: { at: [1.5, 2] },
      paging: { take: 3 },
    });
  });

  it.each([
    [{ pin: 1 }, 'invalid-value', 'pin'],
    [{ tier: undefined }, 'param-expected', 'tier'],
    [{ admin: true }, 'param-unexpected', 'admin'],
    [{ home: { at: [1] } }, 'invalid-length', 'home[at]'],
  ])('refuses %j as %s', async (change, code, param_names) => {
    const reply = await (await serve([member])).post('/').send({ ...ida, ...change });
    expect(reply).toMatchObject({ status: 400, body: { code, param_names } });
  });

  it('merges with including, and nests a query', async () => {
    const find = need.query({ text: 'str', from_: 'str' }).including(paging);
    const http = await serve([
      find.including({ maps_: [['bool', find]], books_: [['bool', find]] }),
    ]);
    const reply = await http.get('/?text=a&take=2&from=7&maps=f&books[text]=b&books.take=1');
    expect(reply.body.query).toEqual({
      text: 'a',
      take: 2,
      from: '7',
      maps: false,
      books: { text: 'b', take: 1 },
    });
  });

  it('keeps undeclared params and headers, and drops a blank header', async () => {
    const http = await serve([
      need.spat({ shelf: 'int' }),
      need.headers({ 'X-Try': 'int', 'x-gap_': 'int' }),
    ]);
    const { body } = await http.get('/4/top').set({ 'x-try': '2', 'x-gap': '', 'x-other': 'o' });
    expect(body.params).toEqual({ shelf: 4, slot: 'top' });
    expect(body.headers).toMatchObject({ 'X-Try': 2, 'x-try': 2, 'x-other': 'o' });
    expect(body.headers).not.toHaveProperty('x-gap');
  });

  it.each([
    ['body', (http) => http.post('/').send({ a: 1 })],
    ['querystring', (http) => http.get('/?a=1')],
    ['spat', (http) => http.get('/1')],
    ['headers', (http) => http.get('/').set('x-a', '1')],
  ])('no.%s takes nothing', async (part, send) => {
    const http = await serve([need.no[part]]);
    expect((await http.get('/')).status).toBe(200);
    expect((await send(http)).body.code).toBe('param-unexpected');
  });

  it.each([false, 'keep'] as const)(
    'stacks under strict: %s, converting nothing twice',
    async (strict) => {
      const { query } = needs({ strict });
      const tag = query({ tag: (value) => `<${String(value)}>` });
      const http = await serve([tag, query({ page: 'int' }), tag]);
      expect((await http.get('/?tag=a&page=2')).body.query).toEqual({ tag: '<a>', page: 2 });
    },
  );

  it("checks what the app's middleware changed in between", async () => {
    const check = need.body({ count: 'int', role_: 'str' });
    const edit = (req, _res, next) => {
      delete req.body.role;
      req.body.count = '9';
      next();
    };
    const reply = await (
      await serve([check, edit, check])
    )
      .post('/')
      .send({ count: '1', role: 'boss' });
    expect(reply.body.body).toEqual({ count: 9 });
  });

  it.each([throwing(undefined), throwing('route'), () => Promise.reject()])(
    'stops at a mutator that throws no Error',
    async (a) => {
      expect((await (await serve([need.query({ a })])).get('/?a=1')).status).toBe(500);
    },
  );

  it('takes a status, reads forms, and refuses a body that no parser read', async () => {
    const http = await serve([needs({ status: 422 }).body({ n: 'int' })]);
    expect((await http.post('/').send('n=5')).body.body).toEqual({ n: 5 });
    expect((await http.post('/').send('n=x')).status).toBe(422);
    expect((await http.post('/').type('text/csv').send('n')).status).toBe(415);
  });
});

describe.each([
  ['errorHandler', (error, options = {}) => serve([throwing(error)], options)],
  [
    'sendErrors',
    (error, options = {}) =>
      serve([sendErrors({ ...quiet, ...options }), (_req, res) => res.send(error)]),
  ],
])('%s', (_name, failWith) => {
  it.each([
    ['application/json', 'application/json'],
    ['application/problem+json', 'application/problem+json'],
    ['text/html', 'text/html'],
    ['image/png', 'text/plain'],
  ])('answers %s with %s', async (accept, type) => {
    const http = await failWith(new Http401Error('No badge', { response: 'Ask at the desk' }));
    const reply = await http.get('/').accept(accept);
    expect(reply).toMatchObject({
      status: 401,
      type,
      text: expect.stringContaining('Ask at the desk'),
    });
  });

  it('hides and logs an unknown error', async () => {
    const lines: string[] = [];
    const http = await failWith(new Error('vault'), { log: (_level, line) => lines.push(line) });
    const reply = await http.get('/');
    expect(reply.status).toBe(500);
    expect(reply.text).not.toContain('vault');
    expect(lines).toEqual([expect.stringMatching(new RegExp(`${reply.body.traceId}.*vault`))]);
  });

  it('answers a class whose code is no status with a 500 and its declared text', async () => {
    const Jammed = new ErrorRegistry().define({ name: 'Jammed', explanation: 'The belt stopped' });
    expect((await (await failWith(new Jammed())).get('/')).body).toMatchObject({
      name: 'Jammed',
      code: 601,
      status: 500,
      explanation: 'The belt stopped',
    });
  });

  it('takes a title and stacks', async () => {
    const http = await failWith(new Error('vault'), { title: 'Depot', stacks: true });
    expect((await http.get('/').accept('html')).text).toMatch(
      /<title>[^<]*Depot.*express\.e2e-spec/s,
    );
  });

  it('maps errors, and gives hooks the request', async () => {
    const mappers = [['RangeError', () => new Http416Error()]];
    const json = (view, host) => ({ code: view.code, method: host.request.method });
    const reply = await (await failWith(new RangeError(), { mappers, json })).get('/');
    expect(reply).toMatchObject({ status: 416, body: { code: 416, method: 'GET' } });
  });
});

it("an error's status reaches the final handler of Express", async () => {
  const toBareApp = (error, req, res, _next) => express().use(throwing(error))(req, res);
  const http = await serve([need.no.query, toBareApp]);
  expect(await http.get('/?a=1')).toMatchObject({ status: 400, type: 'text/html' });
});

it('sendErrors leaves other bodies and other apps alone', async () => {
  const own = await serve([sendErrors()]);
  const other = await serve([(_req, res) => res.send(new Http404Error())]);
  expect((await own.get('/?a=1')).body.query).toEqual({ a: '1' });
  expect((await other.get('/')).status).toBe(200);
});

it.each([
  [() => needs({ strct: true } as never), 'Did you mean "strict"'],
  [() => errorHandler({ mappers: [RangeError] } as never), '[match, function]'],
  [() => sendErrors({ includeStack: true } as never), 'sendErrors: unknown option'],
])('a bad option fails at start-up (%#)', (make, message) => {
  expect(make).toThrow(message);
});
