import 'reflect-metadata';
import { jest } from '@jest/globals';
import { Body, Controller, Get, Logger, Module, Param, Post, Query } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiOkResponse } from '@nestjs/swagger';
import { ErrorsModule, Http409Error, Needs, NeedsModule, Returns, Throws } from 'nestjs-needs';
import { scheme, type Scheme } from 'nestjs-needs';
import * as v from 'valibot';
import { z } from 'zod';
import { checkerOf, documented, documentOf, jsonOf, lint, ref } from './documents.js';

const watchWarnings = () => jest.spyOn(Logger.prototype, 'warn').mockImplementation(() => {});
afterEach(() => jest.restoreAllMocks());

describe('a preview', () => {
  class Order extends Needs.dto({ sku: 'str' }) {}
  @Controller()
  class Shop {
    @Post(':shop')
    @Returns(Order)
    @Throws(Http409Error.subclass('SoldOut'))
    order(@Body() order: Order, @Query('page', Needs('int = 1')) _page: number) {
      return order;
    }
  }

  async function documentIn(preview: boolean, imports) {
    @Module({ imports, controllers: [Shop] })
    class App {}
    const app = await NestFactory.create(App, { preview, logger: false, abortOnError: false });
    const document = documentOf(app);
    await app.close();
    return document;
  }

  it('has the document of the running app', async () => {
    const imports = () => [
      NeedsModule.forRoot({ status: 422, strict: false }),
      ErrorsModule.forRoot({ problem: true }),
    ];
    const previewed = await documentIn(true, imports());

    expect(previewed.paths['/{shop}'].post.responses).toMatchObject({ 409: {}, 422: {} });
    expect(previewed).toEqual(await documentIn(false, imports()));
  });

  it('runs no factory, and says that it took the defaults', async () => {
    const [warn, useFactory] = [watchWarnings(), jest.fn(() => ({}))];
    const imports = [NeedsModule, ErrorsModule].map((it) => it.forRootAsync({ useFactory }));
    const previewed = await documentIn(true, imports);

    expect(useFactory).not.toHaveBeenCalled();
    expect(warn.mock.calls.join()).toMatch(/options of NeedsModule.*options of ErrorsModule/);
    expect(previewed).toEqual(await documentIn(false, imports));
  });
});

it('lists every parameter of a path, and no header that OpenAPI ignores', async () => {
  @Controller('shops/:shop')
  class Shelves {
    @Get(':id/:other/:size')
    find(
      @Needs.params({ id: 'int' }) _params: object,
      @Param('size') _size: number,
      @Needs.headers({ Authorization: 'str', accept_: 'str', 'Content-Type_': 'str', till: 'int' })
      _headers: object,
    ) {}
  }
  const { document, paths } = await documented([Shelves]);
  const { parameters } = paths['/shops/{shop}/{id}/{other}/{size}'].get;

  expect(Object.fromEntries(parameters.map(({ name, schema }) => [name, schema.type]))).toEqual({
    shop: 'string',
    id: 'integer',
    other: 'string',
    size: 'number',
    till: 'integer',
  });
  expect(await lint(document)).toEqual([]);
});

describe("another library's schema", () => {
  const Tag = z.object({ label: z.string().regex(/^[\w-.]+$/) }).meta({ id: 'Tag' });
  const Folder = z.object({
    get parent() {
      return Folder.optional();
    },
  });
  const Event = z.object({ at: z.coerce.date(), size: z.bigint().optional(), tag: Tag });

  @Controller()
  class Events {
    @Post('events') add(@Body(Needs(Event)) _event: object) {}
    @Post('tags') tag(@Body(Needs(Tag)) _tag: object) {}
    @Post('folders') file(@Body(Needs({ from: Folder, to: Folder })) _move: object) {}
    @Post('others') other(@Body(Needs(scheme({ id: 'int' }).named('Tag'))) _tag: object) {}
  }
  let document, paths, schemas;
  beforeAll(async () => ({ document, paths, schemas } = await documented([Events])));
  const bodyOf = (path: string) => jsonOf(paths[path].post.requestBody);

  it('keeps the rest of a Zod body that has a date', () => {
    const fits = checkerOf(bodyOf('/events'), document);
    const event = { at: '2031-01-01T00:00:00Z', tag: { label: 'a-b.c' } };

    expect(fits(event)).toBe(true);
    expect([fits({ ...event, at: 'soon' }), fits({ ...event, tag: {} })]).toEqual([false, false]);
  });

  it('keeps an id, and lists a definition once however often it is used', () => {
    expect(bodyOf('/events').properties.tag).toEqual(ref('Tag'));
    expect(checkerOf(bodyOf('/tags'), document)({ label: 7 })).toBe(false);
    expect(bodyOf('/others')).toEqual(ref('Tag_2'));
    expect(Object.keys(schemas).filter((name) => /^(Tag|Recursive)/.test(name))).toEqual([
      'Tag',
      'Recursive1',
      'Tag_2',
    ]);
  });

  it('is warned of if it fails to describe itself', async () => {
    const input = () => JSON.parse('');
    const standard = { ...v.object({})['~standard'], jsonSchema: { input } };
    @Controller()
    class Broken {
      @Post() add(@Body(Needs({ '~standard': standard })) _body: object) {}
    }
    const warn = watchWarnings();
    await documented([Broken]);
    expect(warn.mock.calls.join()).toContain('allows any value for a valibot schema');
  });
});

// Nest 11 and its Swagger have none of these options.
(process.env.NEST === '11' ? describe.skip : describe)('Swagger 12', () => {
  it('makes a 3.1 document that Redocly passes, with null and open bounds', async () => {
    @Controller()
    class Rates {
      @Post() set(@Needs({ rate: '(0, 1]', note: 'str|null', link: 'url' }) _body: object) {}
    }
    expect(await lint(documentOf((await documented([Rates])).app, {}, '3.1.0'))).toEqual([]);
  });

  it('keeps recursive responses apart from a recursive request', async () => {
    const Chain: Scheme = scheme({ size: 'int', next_: scheme.lazy(() => Chain) });
    const Tree: Scheme = scheme({ label: 'str', left_: scheme.lazy(() => Tree) });
    const Reply = z.object({
      at: z.date(),
      get to() {
        return Reply.optional();
      },
    });
    @Controller()
    class Plants {
      @Post()
      @ApiOkResponse({ standardSchema: Tree, isArray: true })
      grow(@Body(Needs(Chain)) _chain: object) {}

      @Get() @ApiOkResponse({ standardSchema: Reply }) reply() {}
    }
    const { document, paths } = await documented([Plants]);
    const { post, get } = paths['/'];
    const at = '2031-01-01T00:00:00Z';
    const values = [
      { size: 1, next: { size: 2 } },
      [{ label: 'a', left: { label: 'b' } }],
      { at, to: { at } },
    ];

    [post.requestBody, post.responses[200], get.responses[200]].forEach((holder, own) => {
      const fits = checkerOf(jsonOf(holder), document);
      expect(values.map((value) => fits(value))).toEqual(values.map((_, index) => index === own));
    });
    expect(await lint(document)).toEqual([]);
  });

  it("asks the app's converter about another library's schema", async () => {
    const [Note, Word] = [v.object({ text: v.string() }), v.string()];
    const Dated = z.object({ at: z.coerce.date() }).meta({ id: 'Dated' });
    @Controller()
    class Notes {
      @Post('valibot')
      add(@Body({ schema: Note }) _note: object, @Query({ schema: Note }) _query: object) {}

      @Get('valibot/:word')
      @ApiOkResponse({ standardSchema: Note })
      find(@Param('word', { schema: Word }) _word: string) {}

      @Get('valibot/by/:text') by(@Param({ schema: Note }) _params: object) {}
      @Post('zod') date(@Body({ schema: Dated }) _body: object) {}
      @Post('ours') count(@Body({ schema: scheme({ count: 'int' }) }) _body: object) {}
    }
    const text = { type: 'string', minLength: 3 };
    const note = { type: 'object', properties: { text }, required: ['text'] };
    const standardSchemaConverter = (schema) => {
      if (schema === Note || schema === Word) return { schema: schema === Note ? note : text };
      const written = z.toJSONSchema(schema, { unrepresentable: 'any' });
      return { schema: { title: JSON.stringify(written).includes('Dated') ? 'Dated' : 'Lost' } };
    };
    const { app, document: without } = await documented([Notes]);
    const { paths } = documentOf(app, { standardSchemaConverter });

    expect(jsonOf(paths['/valibot'].post.requestBody)).toEqual(note);
    expect(paths['/valibot'].post.parameters).toMatchObject([{ name: 'text', schema: text }]);
    expect(paths['/valibot/{word}'].get.parameters).toMatchObject([{ schema: text }]);
    expect(paths['/valibot/by/{text}'].get.parameters).toMatchObject([{ name: 'text' }]);
    expect(jsonOf(paths['/valibot/{word}'].get.responses[200])).toEqual(note);
    expect(jsonOf(paths['/zod'].post.requestBody)).toEqual({ title: 'Dated' });
    expect(jsonOf(paths['/ours'].post.requestBody).required).toEqual(['count']);
    expect(checkerOf(jsonOf(without.paths['/zod'].post.requestBody), without)({})).toBe(false);
    expect(await lint(without)).toEqual([]);
  });
});
