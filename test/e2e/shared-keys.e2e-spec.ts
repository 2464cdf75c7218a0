import { jest } from '@jest/globals';
import { Body, Controller, Logger, Post, Query } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, ApiProperty } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import { Needs } from 'nestjs-needs';
import { z } from 'zod';
import { adapters } from './app.js';
import { appsOn, echo } from './needs-app.js';

class Who extends Needs.dto({ name: 'str', home_: { city: 'str' } }) {}
class What extends Needs.dto({ count: 'int', name: 'str' }) {}

function shop() {
  @Controller()
  class ShopController {
    @Post('query') query(
      @Query(Needs({ page_: 'int' })) paging: object,
      @Query('sort', Needs('str[]')) sort: object,
      @Query('raw') raw: string,
    ) {
      return { paging, sort, raw };
    }
    @Post('body') body(
      @Body() who: Who,
      @Body() what: What,
      @Body('n', Needs('int = 1')) n: number,
    ) {
      return { who, what, n };
    }
    @Post('mixed') mixed(
      @Body(Needs(z.strictObject({ note: z.string() }))) foreign: object,
      @Body(Needs([[{ a: 'int' }, { b: 'int' }]])) either: object,
    ) {
      return { foreign, either };
    }
    @Post('keep') keep(
      @Body(Needs({ a: 'int' }, { strict: 'keep' })) all: object,
      @Body('b', Needs('int')) b: number,
    ) {
      return { all, b };
    }
  }
  return ShopController;
}

const places = (reply) => reply.body.errors.map(({ pointer }) => pointer);

describe.each(adapters)('parameters that share a part, on %s', (adapter) => {
  const { apps, start } = appsOn(adapter);
  const documentOf = () => SwaggerModule.createDocument(apps[0]!, new DocumentBuilder().build());

  it('each get their own keys of a query, in any spelling', async () => {
    const app = await start(shop());
    await app
      .post('/query?page=2&sort[]=a&raw=x')
      .expect(201, { paging: { page: 2 }, sort: ['a'], raw: 'x' });
    expect(places(await app.post('/query?sort=a&other=1').expect(400))).toEqual(['/other']);
  });

  it.each([
    ['json', { name: 'Ada', count: 2, home: { city: 'Oslo' } }],
    ['form', 'name=Ada&count=2&home[city]=Oslo'],
  ])('each get their own keys of a %s body', async (type, body) => {
    const who = { name: 'Ada', home: { city: 'Oslo' } };
    const app = await start(shop());
    await app
      .post('/body')
      .type(type)
      .send(body)
      .expect(201, { who, what: { count: 2, name: 'Ada' }, n: 1 });
  });

  it('report each fault once', async () => {
    const reply = await (await start(shop())).post('/body').send({ count: 1, other: 1 });
    expect(places(reply)).toEqual(['/name', '/other']);
  });

  it("leave a scheme that keeps all keys the others' too", async () => {
    const app = await start(shop());
    await app
      .post('/keep')
      .send({ a: 1, b: 2 })
      .expect(201, { all: { a: 1, b: 2 }, b: 2 });
  });

  it.each([
    ['/body', { name: 'Ada', count: 2, n: 3 }, true],
    ['/body', { name: 'Ada' }, false],
    ['/body', { name: 'Ada', count: 2, other: 1 }, false],
    ['/mixed', { note: 'x', b: 1 }, true],
    ['/mixed', { note: 'x' }, false],
  ])('agree with the document that %s %j is valid: %s', async (path, body, isValid) => {
    const app = await start(shop());
    await app
      .post(path)
      .send(body)
      .expect(isValid ? 201 : 400);
    const { paths, components } = documentOf();
    const { schema } = (paths[path]!.post!.requestBody as { content }).content['application/json'];
    expect(new Ajv({ strict: false }).validate({ ...schema, components }, body)).toBe(isValid);
  });

  it('are warned of without the module', async () => {
    const warn = jest.spyOn(Logger.prototype, 'warn');
    await start(shop(), { needs: null });
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/may refuse sort, raw.*NeedsModule/));
    warn.mockRestore();
  });

  it('a key that a subclass adds beside its scheme is not in the document', async () => {
    class Sub extends Needs.dto({ name_: 'str' }) {
      @ApiProperty() team!: string;
    }
    await start(echo(Body(), Sub));
    expect(JSON.stringify(documentOf().components!.schemas!.Sub)).not.toContain('team');
  });
});
