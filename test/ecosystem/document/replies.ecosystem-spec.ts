import 'reflect-metadata';
import { Body, Controller, Get, HttpCode, Post } from '@nestjs/common';
import { ApiExtraModels, ApiOkResponse, ApiProperty, ApiResponse } from '@nestjs/swagger';
import { Needs, Returns, scheme, type Scheme } from 'nestjs-needs';
import request from 'supertest';
import { z } from 'zod';
import { checkerOf, documented, jsonOf, lint, ref } from './documents.js';

describe('@Returns', () => {
  const Tag = scheme({ label: 'str' }).named('Tag');
  const Shelf: Scheme = scheme({ books: scheme.list(scheme.lazy(() => Book)) }).named('Shelf');
  const Book: Scheme = scheme({ title: 'str', shelf_: Shelf }).named('Book');
  class Line extends Needs.dto({ sku: 'str', count: 'int = 1', tag_: Tag }) {}
  const Receipt = scheme({
    total: 'bigint',
    price: 'decimal2',
    paidAt: 'date',
    dueAt: 'unixtime',
    filter: scheme.json({ on: 'bool' }),
    mode: scheme.json(['cash', 'card']),
    lines: scheme.list(Line),
    extras: scheme({ inner: { id: 'int' } }, { strict: 'keep' }),
    stamp: z.object({ at: z.date(), by: z.string().default('us') }),
  }).named('Receipt');

  @Controller()
  class Till {
    @Get('receipt')
    @Returns(Receipt, { description: 'What was paid' })
    receipt() {
      const at = new Date(0);
      return {
        total: 5n,
        price: '1.50',
        paidAt: at,
        dueAt: at,
        filter: { on: true },
        mode: 'cash' as const,
        lines: [{ sku: 'tea' }],
        extras: { inner: { id: 1, secret: 1 }, free: 1 },
        stamp: { at },
        secret: 1,
      };
    }

    @Post('lines')
    @Returns(Line)
    add(@Body() line: Line) {
      return line;
    }

    @Post('books')
    @Returns(Book, { status: 202 })
    shelve(@Body(Needs(Book)) book: object) {
      return book;
    }

    @Post('tags')
    @HttpCode(200)
    @ApiOkResponse({ description: 'By hand', type: String, headers: { ETag: { schema: {} } } })
    @Returns(scheme.list(Tag))
    tags() {
      return [];
    }

    @Get('wrapped')
    @ApiOkResponse({ schema: { type: 'object', properties: { data: ref('Tag') } } })
    @Returns(Tag)
    wrapped() {
      return { label: 'new' };
    }
  }

  let app, document, paths, schemas;
  beforeAll(async () => ({ app, document, paths, schemas } = await documented([Till])));

  it('makes a document that Redocly passes', async () => {
    expect(await lint(document)).toEqual([]);
  });

  it('lists the reply under its status alone, with its description', () => {
    const successes = (operation) =>
      Object.entries<{ description: string }>(operation.responses)
        .filter(([status]) => Number(status) < 400)
        .map(([status, { description }]) => `${status} ${description}`);

    expect(successes(paths['/receipt'].get)).toEqual(['200 What was paid']);
    expect(successes(paths['/lines'].post)).toEqual(['201 Created']);
    expect(successes(paths['/books'].post)).toEqual(['202 Accepted']);
    expect(successes(paths['/tags'].post)).toEqual(['200 By hand']);
  });

  it('describes the reply that is really sent', async () => {
    const { body } = await request(app.getHttpServer()).get('/receipt').expect(200);
    const fits = checkerOf(jsonOf(paths['/receipt'].get.responses[200]), document);

    expect([fits(body), fits.errors]).toEqual([true, null]);
    expect(fits({ ...body, total: 5 })).toBe(false);
    expect(fits({ ...body, dueAt: body.paidAt })).toBe(false);
    expect(fits({ ...body, lines: [{ sku: 'tea' }] })).toBe(false);
    expect(fits({ ...body, extras: { inner: { id: 1, secret: 1 } } })).toBe(false);
    expect(fits({ ...body, stamp: { at: body.paidAt } })).toBe(false);
  });

  it('has a second component only for what reads differently on the way out', () => {
    const { requestBody, responses } = paths['/lines'].post;
    expect([jsonOf(requestBody), jsonOf(responses[201])]).toEqual([ref('Line'), ref('LineOutput')]);
    expect(schemas.Line.required).toEqual(['sku']);
    expect(schemas.LineOutput.required).toEqual(['sku', 'count']);
    expect(jsonOf(paths['/books'].post.responses[202])).toEqual(ref('Book'));
    expect(Object.keys(schemas).filter((name) => /Output|_\d/.test(name))).toEqual(['LineOutput']);
  });

  it('overrules a type, and keeps the rest of what is said by hand', () => {
    const { 200: tags } = paths['/tags'].post.responses;
    expect(jsonOf(tags)).toEqual({ type: 'array', items: ref('Tag') });
    expect(tags.headers).toHaveProperty('ETag');
    expect(jsonOf(paths['/wrapped'].get.responses[200]).properties).toEqual({ data: ref('Tag') });
  });

  it("is closed, whatever the app's strict says", async () => {
    const lenient = (await documented([Till], { strict: 'keep', nulls: 'drop' })).schemas;
    expect(lenient.Line.additionalProperties).toBeUndefined();
    expect(lenient.LineOutput.additionalProperties).toBe(false);
    expect(lenient.LineOutput.properties.tag).toEqual(ref('TagOutput'));
  });
});

describe('a class as the type of a response', () => {
  class Cat extends Needs.dto({ name: 'str', born: 'date' }) {}
  class Dog extends Needs.dto(scheme({ bark: 'str' }).named('Hound')) {}
  class Fish extends Needs.dto({ fins: 'int' }) {}
  class Bird extends Needs.dto({ song: 'str' }) {}
  class Refusal extends Needs.dto({ why: 'str' }) {}
  class Pond {
    @ApiProperty({ type: () => [Fish] }) fish!: Fish[];
  }

  class Feed {
    @ApiProperty() grams!: number;
  }

  @Controller()
  @ApiExtraModels(Bird)
  @ApiResponse({ status: 403, type: Refusal })
  class Pets {
    @Get('cats') @ApiOkResponse({ type: [Cat] }) cats() {}
    @Get('dog') @ApiOkResponse({ type: Dog }) dog() {}
    @Get('pond') @ApiOkResponse({ type: Pond }) pond() {}
    @Post('feed') feed(@Body() _feed: Feed) {}
    @Post('refill') refill(@Needs(scheme({ bags: 'int' }).named('Feed')) _feed: object) {}
    @Post('pond') dig(@Body(Needs(scheme({ depth: 'int' }).named('Pond'))) _pond: object) {}
  }

  let paths, schemas;
  beforeAll(async () => ({ paths, schemas } = await documented([Pets])));

  it.each([
    ['Cat', ['name', 'born']],
    ['Hound', ['bark']],
    ['Fish', ['fins']],
    ['Bird', ['song']],
    ['Refusal', ['why']],
  ])('fills in the DTO class %s', (name, required) => {
    expect(schemas[name].required).toEqual(required);
  });

  it('refers to those components', () => {
    expect(jsonOf(paths['/cats'].get.responses[200]).items).toEqual(ref('Cat'));
    expect(jsonOf(paths['/dog'].get.responses[200])).toEqual(ref('Hound'));
  });

  it("leaves the app's own class its name", () => {
    expect([schemas.Feed.required, schemas.Feed_2.required]).toEqual([['grams'], ['bags']]);
    expect(schemas.Pond.required).toEqual(['fish']);
    expect(jsonOf(paths['/pond'].post.requestBody)).toEqual(ref('Pond_2'));
  });
});
