import 'reflect-metadata';
import { join } from 'node:path';
import * as common from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { before } from '@nestjs/swagger/plugin';
import * as needs from 'nestjs-needs';
import ts from 'typescript';
import { documented, folderWith, jsonOf, lint, ref } from './documents.js';

const SOURCES = {
  'cat.dto.ts': `
    import { Needs } from 'nestjs-needs';
    export class Cat extends Needs.dto({ name: 'str', lives_: 'int' }) {}
    export class Toy extends Needs.dto({ sound: 'str' }) {}
    export class Basket { toys!: Toy[] }
    export class CatRow { name!: string; chipSecret!: string }`,
  'cats.controller.ts': `
    import { Body, Controller, Get, Post } from '@nestjs/common';
    import { Needs, Returns } from 'nestjs-needs';
    import { Basket, Cat, CatRow } from './cat.dto';
    @Controller() export class Cats {
      @Get('all') async all(): Promise<Cat[]> { return []; }
      @Get('basket') basket(): Basket { return new Basket(); }
      @Get('row') @Returns({ name: 'str' }) row(): CatRow { return new CatRow(); }
      @Post('queue') @Returns({ name: 'str' }, { status: 202 })
      queue(@Body(Needs({ id: 'int' })) body: object): CatRow { return new CatRow(); }
    }`,
};

/** Compiles the sources with Swagger's plugin, as `nest build` does, and loads the controller. */
function build() {
  const folder = folderWith(SOURCES);
  const program = ts.createProgram([join(folder, 'cats.controller.ts')], {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    strict: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
  });
  const loaded = { '@nestjs/common': common, '@nestjs/swagger': swagger, 'nestjs-needs': needs };
  const load = (file: string, code: string) => {
    const exports = (loaded[`.${file.slice(folder.length, -'.js'.length)}`] = {});
    // oxlint-disable-next-line no-implied-eval
    new Function('exports', 'require', code)(exports, (name) => loaded[name.replace(/\.js$/, '')]);
  };
  program.emit(undefined, load, undefined, false, { before: [before({}, program)] });
  return loaded['./cats.controller'].Cats;
}

let document, paths, schemas;
beforeAll(async () => ({ document, paths, schemas } = await documented([build()])), 120_000);

it('fills in a DTO class that the plugin finds as a return type, or within one', () => {
  expect(jsonOf(paths['/all'].get.responses[200])).toEqual({ type: 'array', items: ref('Cat') });
  expect(schemas.Cat).toMatchObject({ properties: { lives: {} }, required: ['name'] });
  expect(schemas.Basket.properties.toys.items).toEqual(ref('Toy'));
  expect(schemas.Toy.required).toEqual(['sound']);
});

it('shows what @Returns lets out, and not the type that the handler has', () => {
  expect(jsonOf(paths['/row'].get.responses[200]).required).toEqual(['name']);
  expect(Object.keys(paths['/queue'].post.responses).filter((it) => it < '400')).toEqual(['202']);
  expect(JSON.stringify(document)).not.toContain('chipSecret');
});

it('makes a document that Redocly passes', async () => {
  expect(await lint(document)).toEqual([]);
});
