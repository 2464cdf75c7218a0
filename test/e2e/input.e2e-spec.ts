import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import express from 'express';
import { ErrorsModule, Needs, NeedsModule, scheme } from 'nestjs-needs';
import request from 'supertest';
import { adapters, startApp } from './app.js';

const Fields = scheme({
  archived_: 'bool',
  page_: 'int',
  price_: 'float',
  since_: 'date',
  title_: 'str',
  prefs_: { theme_: 'str' },
  ids_: 'int[]',
  rows_: scheme.list({ id: 'int', tag_: 'str' }),
  stock_: scheme.record('int'),
  groups_: scheme.record('int[]'),
  extra_: 'any',
});

@Controller()
class InputController {
  @Get() query(@Query(Needs(Fields)) query: object) {
    return query;
  }
  @Post() body(@Body(Needs(Fields)) body: object) {
    return body;
  }
  @Get('required') required(@Query('page', Needs('int')) page: number) {
    return { page };
  }
  @Get('int/:id') int(@Param('id', Needs('int')) id: number) {
    return { id };
  }
  @Get('bigint/:id') bigint(@Param('id', Needs('bigint')) id: bigint) {
    return { id: `${typeof id} ${id}` };
  }
}

const pointers = (reply) => reply.body.errors.map((issue) => issue.pointer);
const times = (count: number, make) => Array.from({ length: count }, (_, at) => make(at));

describe.each(adapters)('input on %s', (adapter) => {
  let app;
  const get = (path: string) => request(app.getHttpServer()).get(path);
  const post = (type: string, body) => request(app.getHttpServer()).post('/').type(type).send(body);
  beforeAll(async () => {
    const imports = [NeedsModule.forRoot(), ErrorsModule.forRoot()];
    app = await startApp(adapter, { imports, controllers: [InputController] });
  });
  afterAll(() => app.close());

  describe.each([
    ['a query', (text: string) => get(`/?${text}`)],
    ['a form', (text: string) => post('form', text)],
  ])('%s', (_source, send) => {
    it.each([
      ['archived=false', { archived: false }],
      ['archived=0', { archived: false }],
      ['archived=ON', { archived: true }],
      ['archived=&page=&price=&since=&ids=&title=', { title: '' }],
      ['page', {}],
      ['page=+7+', { page: 7 }],
      ['since=2024-02-29T10:00:00+02:00', { since: '2024-02-29T08:00:00.000Z' }],
      ['ids[999999999]=1', { ids: [1] }],
      ['ids[500]=3&ids[2]=1&ids[40]=2', { ids: [1, 2, 3] }],
      ['ids%5B%5D=1&ids%5B%5D=2', { ids: [1, 2] }],
      ['ids[]=1&ids[0]=2&ids=3', { ids: [2, 1, 3] }],
      ['stock[17]=2&stock[4]=1', { stock: { 4: 1, 17: 2 } }],
      ['stock[0]=5', { stock: { 0: 5 } }],
      ['rows[][id]=1&rows[][id]=2', { rows: [{ id: 1 }, { id: 2 }] }],
      ['rows[0].id=1&rows[0][tag]=a', { rows: [{ id: 1, tag: 'a' }] }],
      ['prefs.theme=dark&ids[]=1', { prefs: { theme: 'dark' }, ids: [1] }],
    ])('reads %s', async (text, value) => expect((await send(text)).body).toEqual(value));

    it('reads 300 indexed rows in order', async () => {
      const reply = await send(times(300, (at) => `rows[${299 - at}][id]=${299 - at}`).join('&'));
      expect(reply.body).toEqual({ rows: times(300, (id) => ({ id })) });
    });

    it.each([
      ['archived=maybe', '/archived', /boolean|true/],
      ['archived=true&archived=false&archived=true', '/archived', /boolean|true/],
      ['rows[][id]=1&rows[][id]=2&rows[][tag]=b', '/rows', /an index for each row/],
      ['page=12abc', '/page', /integer/],
      ['page[]=1', '/page', /integer/],
      ['price=NaN', '/price', /number/],
      ['since=2025-04-31', '/since', /exist/],
      ['since=7', '/since', /ambiguous/],
      ['since=01/02/2025', '/since', /ambiguous/],
      ['prefs=dark', '/prefs', /object/],
      ['colour[a]=red', '/colour[a]', /expected/],
    ])('refuses %s', async (text, pointer, message) => {
      const reply = await send(text).expect(400);
      expect(reply.body.errors).toMatchObject([
        { pointer, message: expect.stringMatching(message) },
      ]);
    });

    it.each([
      ['deep keys', `extra${'[a]'.repeat(3000)}=1`],
      ['many unknown keys', times(900, (at) => `k${at}=1`).join('&')],
      ['many bad items', times(900, () => 'ids[]=x').join('&')],
    ])('answers %s briefly', async (_case, text) => {
      expect((await send(text).expect(400)).text.length).toBeLessThan(20_000);
    });
  });

  it.each(['/required?page=', '/required?page', '/required'])(
    'finds no page in %s',
    async (path) => {
      const reply = await get(path).expect(400);
      expect(reply.body.errors).toMatchObject([{ pointer: '/page', code: 'param-expected' }]);
    },
  );

  it.each(['9007199254740995', '-9007199254740995'])('never rounds the id %s', async (id) => {
    await get(`/int/${id}`).expect(400);
    await get(`/bigint/${id}`).expect(200, { id: `bigint ${id}` });
  });

  it.each([
    ['1,500 fields', times(1500, () => 'ids[]=1').join('&'), 413],
    ['40 levels', `extra${'[a]'.repeat(40)}=1`, 400],
  ])("takes a form of %s, unless Express's parser refuses it", (_case, form, refusal) =>
    post('form', form).expect(adapter === 'express' ? refusal : 201),
  );

  describe('JSON', () => {
    it.each([
      ['{"title":null}', '/title'],
      ['{"title":["a"]}', '/title'],
      ['{"prefs":[]}', '/prefs'],
      ['{"prefs":null}', '/prefs'],
      ['{"page":9007199254740995}', '/page'],
      ['{"price":1e999}', '/price'],
      ['{"since":"2025-04-31"}', '/since'],
      ['[]', ''],
    ])('refuses %s', async (json, pointer) => {
      expect(pointers(await post('json', json).expect(400))).toEqual([pointer]);
    });

    it.each(['{"title":"a=b&c"}', '{"ids":[1,2]}', '[1,2]', '["a"]', '\uFEFF{\n "page": 1\n}'])(
      'sent as a form, as %j, has its content type named',
      async (json) => {
        const reply = await post('form', json).expect(400);
        expect(reply.body.message).toContain('application/x-www-form-urlencoded');
      },
    );

    it.each([
      ['40,000 levels', `{"extra":${'['.repeat(40_000)}${']'.repeat(40_000)}}`],
      ['20,000 bad items', { ids: times(20_000, () => 'x') }],
      ['8,000 unknown keys', Object.fromEntries(times(8000, (at) => [`k${at}`, 1]))],
      ['a long unknown key', { ['k'.repeat(90_000)]: 1 }],
      ['a long key above bad items', { groups: { ['k'.repeat(90_000)]: times(200, () => 'x') } }],
    ])('with %s is answered briefly', async (_case, body) => {
      expect((await post('json', body).expect(400)).text.length).toBeLessThan(50_000);
    });
  });
});

describe("a form that the app's middleware changed on Express", () => {
  it.each([
    ['a value', (body) => (body.extra.$a = 'y'), { $a: 'y' }],
    ['a key', (body) => (body.extra = { _a: body.extra.$a }), { _a: 'x' }],
    ['an addition', (body) => (body.extra.id = 4), { $a: 'x', id: 4 }],
  ])('keeps %s', async (_change, change, extra) => {
    const metadata = { imports: [NeedsModule.forRoot()], controllers: [InputController] };
    const app = await startApp('express', metadata, (starting) =>
      starting.use(express.urlencoded({ extended: true }), (req, _res, next) => {
        change(req.body);
        next();
      }),
    );
    const reply = await request(app.getHttpServer()).post('/').send('extra[$a]=x&stock[7]=1');
    await app.close();
    expect(reply.body).toEqual({ extra, stock: { 7: 1 } });
  });
});
