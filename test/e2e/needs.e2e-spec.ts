import { Body, Controller, Get, Param, Post, Query, Req } from '@nestjs/common';
import { ErrorsModule, Needs, NeedsModule, scheme } from 'nestjs-needs';
import request from 'supertest';
import { adapters, startApp } from './app.js';

const Order = scheme({ item: 'str', count: 'int 1..9', gift_: 'bool', to_: { city: 'str' } });
const Paging = Needs({ page: 'int = 1' });
const TENANT = '3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b';
class CreateOrder extends Needs.dto(Order) {}
class PageQuery extends Needs.dto(Paging) {}

@Controller()
class ShopController {
  @Post('pipe') pipe(@Body(Needs(Order)) order: object) {
    return order;
  }
  @Post('decorator') decorator(@Needs(Order) order: object) {
    return order;
  }
  @Post('body') body(@Needs.body(Order) order: object) {
    return order;
  }
  @Post('dto') dto(@Body() order: CreateOrder) {
    return order;
  }
  @Post('loose') loose(@Body(Needs(Order, { strict: false })) order: object) {
    return order;
  }
  @Post('member') member(@Body('count', Needs('int')) count: number) {
    return { count };
  }
  @Post('list') list(@Body(Needs({ ids: 'int[]' })) body: object) {
    return body;
  }
  @Post('untouched') untouched(@Body(Needs(Order)) _order: object, @Req() req) {
    return req.body;
  }
  @Post('plain') plain(@Body() body: object) {
    return { body };
  }

  @Get('search')
  search(
    @Query(
      Needs({ size_: 'str[]', ids_: 'int[]', page_: 'int', filter_: { price: { max: 'int' } } }),
    )
    query: object,
  ) {
    return query;
  }
  @Get('tags') tags(@Query('t', Needs('str[]')) tags: string[]) {
    return tags;
  }
  @Get('page') page(@Query() query: PageQuery) {
    return query;
  }
  @Get('item/:id') item(@Param('id', Needs('int')) id: number) {
    return { id };
  }
  @Get('named/:shop/:id')
  named(@Needs.params({ id: 'int' }) params: object, @Needs.query(Paging) query: object) {
    return { params, query };
  }
  @Get('aliases/:shop/:id')
  aliases(@Needs.spat({ id: 'int' }) params: object, @Needs.querystring(Paging) query: object) {
    return { params, query };
  }
  @Get('tenant') tenant(@Needs.headers({ 'X-Tenant': 'uuid' }) headers: object) {
    return headers;
  }

  @Post('all/:id')
  all(
    @Needs.headers({ 'x-tenant': 'uuid' }) headers: object,
    @Param('id', Needs('int')) id: number,
    @Query(Paging) query: object,
    @Body() order: CreateOrder,
  ) {
    return { headers, id, query, order };
  }

  @Post('no-body') @Needs.no.body() noBody(...args: unknown[]) {
    return args;
  }
  @Get('no-query') @Needs.no.querystring() noQuery() {
    return [];
  }
  @Get(['no-params', 'no-params/:id']) @Needs.no.spat() noParams() {
    return [];
  }
  @Post('no-headers') @Needs.no.headers() @Needs.no.query() noHeaders() {
    return [];
  }
}

const places = (reply) => reply.body.errors.map((issue) => `${issue.in} ${issue.pointer}`);

describe.each(adapters)('validation on %s', (adapter) => {
  describe.each([
    ['NeedsModule', () => [NeedsModule.forRoot()]],
    ['both modules', () => [NeedsModule.forRoot(), ErrorsModule.forRoot()]],
  ])('with %s', (_name, imports) => {
    let app;
    const get = (path: string) => request(app.getHttpServer()).get(path);
    const post = (path: string) => request(app.getHttpServer()).post(path);
    beforeAll(async () => {
      app = await startApp(adapter, { imports: imports(), controllers: [ShopController] });
    });
    afterAll(() => app.close());

    describe.each(['/pipe', '/decorator', '/body', '/dto'])('a body through %s', (path) => {
      it('is converted', () =>
        post(path).send({ item: 'tea', count: '2' }).expect(201, { item: 'tea', count: 2 }));

      it('has all its faults listed', async () => {
        const reply = await post(path).send({ count: 10, extra: 1 }).expect(400);
        expect(reply.body).toMatchObject({
          name: 'NeedsError',
          code: 'param-expected',
          status: 400,
        });
        expect(places(reply)).toEqual(['body /item', 'body /count', 'body /extra']);
      });

      it('lists the missing keys when there is none', async () => {
        expect(places(await post(path).expect(400))).toEqual(['body /item', 'body /count']);
      });

      it('is nested and loses its blanks when it is a form', () =>
        post(path)
          .type('form')
          .send('item=tea&count=2&gift=&to[city]=Oslo')
          .expect(201, { item: 'tea', count: 2, to: { city: 'Oslo' } }));

      it('keeps a blank as a value when it is JSON', async () => {
        const reply = await post(path).send({ item: 'tea', count: 2, gift: '' }).expect(400);
        expect(places(reply)).toEqual(['body /gift']);
      });

      it.each(['text/csv', 'application/xml', 'text/plain'])(
        'is a 415 that names %s',
        async (type) => {
          const reply = await post(path).type(type).send('item,count').expect(415);
          expect(reply.body.message).toBe(`This route cannot read a body of type ${type}`);
        },
      );

      it.each(['{"item":"hunter2","count":2}', '{ "item": ["hunter2"] }', '[{"item":"hunter2"}]'])(
        'names the content type, and quotes nothing, when %s is sent as a form',
        async (json) => {
          const reply = await post(path).type('form').send(json).expect(400);
          expect(reply.body.message).toContain('application/x-www-form-urlencoded');
          expect(reply.text).not.toContain('hunter2');
        },
      );
    });

    it('takes options as a second argument', () =>
      post('/loose')
        .send({ item: 'tea', count: 1, extra: 1 })
        .expect(201, { item: 'tea', count: 1 }));

    it('checks one key of a body, and leaves the others alone', async () => {
      await post('/member').send({ count: '3', other: 1 }).expect(201, { count: 3 });
      expect(places(await post('/member').send({}).expect(400))).toEqual(['body /count']);
    });

    it('reads a form with 30 indexed items as a list', () => {
      const ids = Array.from({ length: 30 }, (_, at) => at * 2);
      const form = ids.map((id, at) => `ids[${at}]=${id}`).join('&');
      return post('/list').type('form').send(form).expect(201, { ids });
    });

    it('leaves the request as it came', () =>
      post('/untouched')
        .send({ item: 'tea', count: '2' })
        .expect(201, { item: 'tea', count: '2' }));

    it('leaves a route with no scheme alone', () =>
      post('/plain')
        .send({ any: '1' })
        .expect(201, { body: { any: '1' } }));

    it.each([
      ['/search?size=m', { size: ['m'] }],
      ['/search?size=m&size=l', { size: ['m', 'l'] }],
      ['/search?size[]=m&size[]=l', { size: ['m', 'l'] }],
      ['/search?size[7]=l&size[2]=m', { size: ['m', 'l'] }],
      ['/search?ids=1,2&size=m,l', { ids: [1, 2], size: ['m,l'] }],
      ['/search?filter[price][max]=9', { filter: { price: { max: 9 } } }],
      ['/search?filter.price.max=9', { filter: { price: { max: 9 } } }],
      ['/search?page=', {}],
      ['/tags?t[]=a&t[]=b&other=1', ['a', 'b']],
      ['/page', { page: 1 }],
      ['/item/7', { id: 7 }],
      ['/named/north/7?page=2', { params: { id: 7 }, query: { page: 2 } }],
      ['/aliases/north/7?page=2', { params: { id: 7 }, query: { page: 2 } }],
    ])('reads %s', (path, value) => get(path).expect(200, value));

    it.each([
      ['/search?page=two', 'query /page'],
      ['/search?colour=red', 'query /colour'],
      ['/tags', 'query /t'],
      ['/item/seven', 'params /id'],
      ['/tenant', 'headers /X-Tenant'],
      ['/no-query?page=1', 'query /page'],
      ['/no-params/7', 'params /id'],
    ])('refuses %s at %s', async (path, place) => {
      expect(places(await get(path).expect(400))).toEqual([place]);
    });

    it('gives headers as the scheme spells them', () =>
      get('/tenant').set('x-TENANT', TENANT).expect(200, { 'X-Tenant': TENANT }));

    it('lists the issues of every part in one reply', async () => {
      const reply = await post('/all/seven?page=two').send({ item: 'tea' }).expect(400);
      expect(places(reply)).toEqual([
        'body /count',
        'query /page',
        'params /id',
        'headers /x-tenant',
      ]);
    });

    it('gives each of many requests at once its own values', () =>
      Promise.all(
        [1, 2, 3, 4, 5, 6].map((id) =>
          post(`/all/${id}?page=${id}`)
            .set('x-tenant', TENANT)
            .send({ item: 'tea', count: id })
            .expect(201, {
              headers: { 'x-tenant': TENANT },
              id,
              query: { page: id },
              order: { item: 'tea', count: id },
            }),
        ),
      ));

    it('lets an empty part through, and adds no argument to the handler', async () => {
      await post('/no-body').expect(201, []);
      await post('/no-body').send({}).expect(201, []);
      await get('/no-query').expect(200);
      await get('/no-params').expect(200);
    });

    it('refuses any body where none is taken', async () => {
      expect(places(await post('/no-body').send({ a: 1 }).expect(400))).toEqual(['body /a']);
      await post('/no-body').type('text/csv').send('a').expect(415);
    });

    it('allows only the headers that clients and proxies add', async () => {
      const ambient = {
        'Sec-Fetch-Mode': 'cors',
        'X-Forwarded-For': '192.0.2.1',
        'User-Agent': 'x',
      };
      await post('/no-headers').set(ambient).send({}).expect(201);
      const reply = await post('/no-headers?a=1')
        .set({ ...ambient, Authorization: 'x' })
        .expect(400);
      expect(places(reply)).toEqual(['query /a', 'headers /authorization']);
    });
  });
});
