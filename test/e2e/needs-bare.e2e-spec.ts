import { Body, Controller, HttpException, Param, Post, Query } from '@nestjs/common';
import { Needs, NeedsError, scheme } from 'nestjs-needs';
import { tap } from 'rxjs';
import request from 'supertest';
import { adapters, startApp } from './app.js';

const Order = scheme({ item: 'str', count: 'int 1..9', gift_: 'bool', to_: { city: 'str' } });
const Paging = Needs({ page: 'int = 1' });
const places = (reply) => reply.body.errors.map((issue) => `${issue.in} ${issue.pointer}`);

describe.each(adapters)('validation with no module on %s', (adapter) => {
  @Controller()
  class BareController {
    @Post('pipe/:id')
    pipe(
      @Body(Needs(Order)) order: object,
      @Param('id', Needs('int')) id: number,
      @Query(Paging) query: object,
    ) {
      return { order, id, query };
    }
    @Post('decorator')
    @Needs.no.query()
    decorator(@Needs(Order) order: object, @Needs.headers({ 'x-try_': 'int' }) headers: object) {
      return { order, headers };
    }
  }
  let app;
  let caught;
  const post = (path: string) => request(app.getHttpServer()).post(path);
  beforeAll(async () => {
    app = await startApp(adapter, { controllers: [BareController] }, (starting) =>
      starting.useGlobalInterceptors({
        intercept: (_context, next) =>
          next.handle().pipe(tap({ error: (error) => (caught = error) })),
      }),
    );
  });
  afterAll(() => app.close());

  it('converts through pipes', () =>
    post('/pipe/4')
      .send({ item: 'tea', count: '2' })
      .expect(201, { order: { item: 'tea', count: 2 }, id: 4, query: { page: 1 } }));

  it('converts through decorators', () =>
    post('/decorator')
      .set('X-Try', '3')
      .send({ item: 'tea', count: '2' })
      .expect(201, { order: { item: 'tea', count: 2 }, headers: { 'x-try': 3 } }));

  it.each([
    ['/pipe/four', 'params /id'],
    ['/pipe/4?page=x', 'query /page'],
    ['/decorator?page=1', 'query /page'],
  ])('fails %s with an HttpException whose cause is the NeedsError', async (path, place) => {
    expect(places(await post(path).send({ item: 'tea', count: 2 }).expect(400))).toEqual([place]);
    expect(caught).toBeInstanceOf(HttpException);
    expect(caught.cause).toBeInstanceOf(NeedsError);
  });
});
