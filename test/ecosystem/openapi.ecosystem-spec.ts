import 'reflect-metadata';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { Body, Controller, Get, Param, Post, Query, type INestApplication } from '@nestjs/common';
import * as common from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { Validator } from '@seriousme/openapi-schema-validator';
import { transformSync } from '@swc/core';
import { Ajv } from 'ajv';
import { ErrorsModule, Http409Error, Needs, NeedsModule, scheme, Throws } from 'nestjs-needs';
import type { NeedsDto, Scheme } from 'nestjs-needs';
import request from 'supertest';
import ts from 'typescript';
import { z } from 'zod';
import { startApp } from '../e2e/app.js';

const SoldOut = Http409Error.subclass('SoldOut', { headers: { 'Retry-After': '60' } });
const Closed = Http409Error.subclass('Closed');
class Line extends Needs.dto({ sku: 'str', count: 'int 1.. = 1' }) {}
class Order extends Needs.dto({ lines: scheme.list(Line), gift_: Line }) {}
const Tree: Scheme<unknown> = scheme({
  label: 'str',
  children: scheme.list(scheme.lazy(() => Tree)),
});
const Chain: Scheme<unknown> = scheme({ size: 'int', next_: scheme.lazy(() => Chain) });
const Search = scheme({
  page: 'int = 1',
  filter_: { tags: scheme.list('str'), price: { max: 'int' } },
});

@Controller()
@Throws(Closed)
class Shop {
  static _OPENAPI_METADATA_FACTORY() {
    return { rename: { type: [String] } };
  }

  @Post('orders')
  @Throws(SoldOut)
  order(@Body() order: Order) {
    throw order.gift ? new Closed() : new SoldOut({ props: { left: 0 } });
  }

  @Get('shelves/:id')
  search(
    @Param('id', Needs('int')) _id: number,
    @Query(Needs(Search)) query: object,
    @Needs.headers({ 'X-Till_': 'int' }) _headers: object,
  ) {
    return query;
  }

  @Post('rename')
  rename(@Body('name', Needs('str')) _name: string, @Body('tree', Needs(Tree)) _tree: object) {}

  @Post('chain')
  chain(@Needs({ chain: Chain, note: z.string().min(2) }) _body: object) {}

  @Get('manual')
  @swagger.ApiQuery({ name: 'page', description: 'From one' })
  @swagger.ApiOkResponse({ type: Line })
  @swagger.ApiBadRequestResponse({ description: 'Try again' })
  manual(@Query('page', Needs('int = 1')) _page: number) {}
}

const apps: INestApplication[] = [];
async function start(options = {}, errors = {}) {
  const imports = [NeedsModule.forRoot(options), ErrorsModule.forRoot(errors)];
  apps.push(await startApp('express', { imports, controllers: [Shop] }));
  return apps.at(-1)!;
}
function documentOf(app: INestApplication) {
  const config = new swagger.DocumentBuilder().build();
  return JSON.parse(JSON.stringify(swagger.SwaggerModule.createDocument(app, config)));
}
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const bodyOf = (path: string) =>
  document.paths[path].post.requestBody.content['application/json'].schema;

let app: INestApplication;
let document: ReturnType<typeof documentOf>;
beforeAll(async () => {
  app = await start();
  document = documentOf(app);
});
afterAll(() => Promise.all(apps.map((each) => each.close())));

it('makes a document that a validator accepts', async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
});

it('names components after DTO classes, nested ones too', () => {
  expect(bodyOf('/orders')).toEqual(ref('Order'));
  expect(document.components.schemas.Order.properties).toMatchObject({
    lines: { items: ref('Line') },
    gift: ref('Line'),
  });
});

it('lists each parameter, in a style that the app reads', async () => {
  expect(document.paths['/shelves/{id}'].get.parameters).toMatchObject([
    { in: 'path', name: 'id', required: true, schema: { type: 'integer' } },
    { in: 'query', name: 'page', required: false, schema: { default: 1 } },
    { in: 'query', name: 'filter[tags]', required: false, style: 'form', explode: true },
    { in: 'query', name: 'filter[price]', style: 'deepObject' },
    { in: 'header', name: 'X-Till', required: false },
  ]);
  await request(app.getHttpServer())
    .get('/shelves/1?filter[tags]=a&filter[tags]=b&filter[price][max]=9')
    .expect({ page: 1, filter: { tags: ['a', 'b'], price: { max: 9 } } });
});

it('keeps what is documented by hand, and lists it once', () => {
  const { parameters, responses } = document.paths['/manual'].get;

  expect(parameters).toMatchObject([
    { description: 'From one', required: false, schema: { default: 1 } },
  ]);
  expect(responses).toMatchObject({
    200: { content: { 'application/json': { schema: ref('Line') } } },
    400: {
      description: 'Try again',
      content: { 'application/json': { schema: ref('NeedsError') } },
    },
  });
  expect(document.components.schemas.Line.required).toEqual(['sku']);
});

it('keeps the reply that the CLI plugin found', () => {
  const { content } = document.paths['/rename'].post.responses[201];
  expect(content['application/json'].schema).toEqual({ type: 'array', items: { type: 'string' } });
});

describe.each(['application/json', 'application/problem+json'])('a real reply in %s', (type) => {
  it.each([
    [400, {}],
    [409, { lines: [] }],
    [409, { lines: [], gift: { sku: 'tea' } }],
  ])('fits the schema of %i for %j', async (status, body) => {
    const reply = await request(app.getHttpServer())
      .post('/orders')
      .accept(type)
      .send(body)
      .expect(status);
    const { schema } = document.paths['/orders'].post.responses[status].content[type];
    const fits = new Ajv({ strict: false, logger: false }).compile({
      ...schema,
      components: document.components,
    });

    expect(fits(reply.body)).toBe(true);
    expect(fits({ ...reply.body, code: 'OTHER' })).toBe(false);
  });
});

it('gives each app its own document, in any order', async () => {
  const lenient = await start({ status: 422, strict: false }, { problem: true });
  const twin = await start();
  const { paths, components } = documentOf(lenient);

  expect(Object.keys(paths['/orders'].post.responses)).toEqual([
    '201',
    '400',
    '409',
    '413',
    '415',
    '422',
    '500',
  ]);
  expect(Object.keys(paths['/orders'].post.responses[422].content)).toEqual([
    'application/problem+json',
  ]);
  expect(components.schemas.Order.additionalProperties).toBeUndefined();
  expect(document.components.schemas.Order.additionalProperties).toBe(false);
  expect(documentOf(app)).toEqual(document);
  expect(documentOf(twin)).toEqual(document);
});

it("describes an address under the module's option emails", async () => {
  @Controller()
  class Letters {
    @Post()
    send(@Body(Needs({ to: 'email' })) _letter: object) {}
  }
  const imports = [NeedsModule.forRoot({ emails: 'everyday' })];
  const other = await startApp('express', { imports, controllers: [Letters] });
  apps.push(other);
  const { schema } = documentOf(other).paths['/'].post.requestBody.content['application/json'];
  const fits = new Ajv().compile(schema);

  expect([fits({ to: 'josé@example.com' }), fits({ to: 'ann@gmail' })]).toEqual([true, false]);
});

async function documentFor(...controllers: common.Type[]) {
  const other = await startApp('fastify', { imports: [NeedsModule.forRoot()], controllers });
  apps.push(other);
  const made = documentOf(other);
  expect(await new Validator().validate(structuredClone(made))).toEqual({ valid: true });
  return { ...made, server: other.getHttpServer() };
}

it('documents the decorators, beside those of Swagger and plain ones', async () => {
  class Paging extends Needs.dto({ size: 'int = 5' }) {}
  @Controller()
  @swagger.ApiHeader({ name: 'x-till', description: 'Ours' })
  class Tills {
    @Post(':id')
    @swagger.ApiBody({ description: 'The lines' })
    add(
      @Param('id') _id: string,
      @Needs.params({ id: 'uuid' }) _params: object,
      @Needs.headers({ 'X-Till': 'int' }) _headers: object,
      @Query() _paging: Paging,
      @Needs.body(scheme.list(Line)) _lines: Line[],
    ) {}

    @Get('ping')
    @Needs.no.query()
    ping() {}

    @Get('plain')
    plain() {}
  }
  const { paths } = await documentFor(Tills);

  expect(paths['/{id}'].post).toMatchObject({
    parameters: [
      { name: 'x-till', description: 'Ours' },
      { name: 'id', schema: { type: 'string' } },
      { name: 'size', in: 'query' },
    ],
    requestBody: {
      description: 'The lines',
      content: { 'application/json': { schema: { items: ref('Line') } } },
    },
  });
  expect(paths['/ping'].get.parameters).toMatchObject([{ name: 'x-till' }]);
  expect(Object.keys(paths['/ping'].get.responses)).toEqual(['200', '400']);
  expect(paths['/plain'].get.responses).toEqual({ 200: { description: '' } });
});

it('tells apart two classes of one name, and names a recursive one', async () => {
  const Other = class Line extends Needs.dto({
    text: 'str',
    next_: scheme.lazy((): NeedsDto<unknown> => Other),
  }) {};
  @Controller()
  class Lines {
    @Post()
    add(@Needs({ ours: Line, theirs: Other }) _body: object) {}
  }
  const { Line: first, Line_2: second } = (await documentFor(Lines)).components.schemas;

  expect(first.required).toEqual(['sku']);
  expect(second.properties.next).toEqual(ref('Line_2'));
});

it('documents a query that Zod checks', async () => {
  const Find = z.object({
    word: z.string().describe('What to find'),
    range: z.object({ from: z.string() }).optional(),
  });
  @Controller()
  class Finder {
    @Get()
    find(@Query(Needs(Find)) query: object) {
      return query;
    }
  }
  const { paths, server } = await documentFor(Finder);

  expect(paths['/'].get.parameters).toMatchObject([
    { name: 'word', required: true, description: 'What to find' },
    { name: 'range', required: false, style: 'deepObject' },
  ]);
  await request(server)
    .get('/?word=a&range[from]=b')
    .expect({ word: 'a', range: { from: 'b' } });
});

// Nest 11 has no such option.
if (process.env.NEST !== '11') {
  it('documents { schema }', async () => {
    @Controller()
    class Notes {
      @Post()
      add(
        @Body({ schema: scheme({ text: 'str' }) }) _body: object,
        @Query({ schema: z.object({ tag: z.string() }) }) _query: object,
      ) {}
    }
    expect((await documentFor(Notes)).paths['/'].post).toMatchObject({
      parameters: [{ name: 'tag', in: 'query' }],
      requestBody: { content: { 'application/json': { schema: { required: ['text'] } } } },
    });
  });
}

it('documents a controller that SWC built, whose metatype is the scheme', async () => {
  const source = `
    const Note = scheme({ text: 'str' });
    @nest.Controller() class Notes {
      @nest.Post() add(@nest.Body(Needs(Note)) body: Note, @nest.Query(Needs(Note)) query: Note) {}
    }
    built(Notes, Note);`;
  const { code } = transformSync(source, {
    isModule: false,
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
    },
  });
  const [Notes, Note] = await new Promise<common.Type[]>((resolve) =>
    runInNewContext(code, {
      nest: common,
      scheme: (it: { text: 'str' }) => scheme({ ...it }),
      Needs,
      Reflect,
      built: (...both: common.Type[]) => resolve(both),
    }),
  );

  expect(Reflect.getMetadata('design:paramtypes', Notes.prototype, 'add')[0]).toBe(Note);
  expect((await documentFor(Notes)).paths['/'].post).toMatchObject({
    parameters: [{ name: 'text', in: 'query' }],
    requestBody: { content: { 'application/json': { schema: { required: ['text'] } } } },
  });
});

it('refuses a class that is not ours in @Throws', () => {
  expect(() => Throws(RangeError as never)).toThrow('descend from BaseError');
});

const CLIENT = `
import type { paths } from './api.js';
type Json<T> = T extends { content: { 'application/json': infer Body } } ? Body : never;
type Sent<Path extends '/orders' | '/rename' | '/chain'> = Json<paths[Path]['post']['requestBody']>;
const order: Sent<'/orders'> = { lines: [{ sku: 'tea', count: 2 }] };
// @ts-expect-error
const badOrder: Sent<'/orders'> = { lines: [{ sku: 7, count: 2 }] };
const renamed: Sent<'/rename'> = { name: 'a', tree: { label: 'b', children: [{ label: 'c', children: [] }] } };
const chain: Sent<'/chain'> = { note: 'hi', chain: { size: 1, next: { size: 2 } } };
// @ts-expect-error
const badNote: Sent<'/chain'>['note'] = 7;
type Code = Json<paths['/orders']['post']['responses'][409]>['code'];
const codes: Record<Code, 1> = { SOLD_OUT: 1, CLOSED: 1 };
`;

it('gives openapi-typescript the types for a client', () => {
  const folder = mkdtempSync(join(tmpdir(), 'openapi-'));
  try {
    const cli = join(import.meta.dirname, 'node_modules/openapi-typescript/bin/cli.js');
    writeFileSync(join(folder, 'api.json'), JSON.stringify(document));
    writeFileSync(join(folder, 'client.ts'), CLIENT);
    execFileSync(process.execPath, [cli, 'api.json', '-o', 'api.ts'], { cwd: folder });
    const program = ts.createProgram([join(folder, 'client.ts')], {
      strict: true,
      types: [],
      lib: ['lib.es5.d.ts'],
    });
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}, 120_000);
