import { jest } from '@jest/globals';
import {
  Body,
  Controller,
  Inject,
  Injectable,
  Post,
  Scope,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import * as common from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { Needs, NeedsModule, NeedsValidationPipe, scheme } from 'nestjs-needs';
import { retry } from 'rxjs';
import request from 'supertest';
import { z } from 'zod';
import { adapters, startApp } from './app.js';
import { appsOn, echo, Note, NoteDto } from './needs-app.js';

const describeOnNest12 = 'StandardSchemaValidationPipe' in common ? describe : describe.skip;

describe.each(adapters)('options, schemas and providers on %s', (adapter) => {
  const { apps, start } = appsOn(adapter);

  describe('options', () => {
    it('belong to one app, even with the same controller', async () => {
      const controller = echo(Body(Needs(Note)));
      const [lax, picky, bare] = await Promise.all([
        start(controller, { needs: { strict: false } }),
        start(controller, { needs: { status: 422 } }),
        start(controller, { needs: null }),
      ]);
      const later = await start(controller, { needs: null });
      const note = { text: 'hi', extra: 1 };
      await lax
        .post('/')
        .send(note)
        .expect(201, { value: { text: 'hi' } });
      await picky.post('/').send(note).expect(422);
      for (const app of [bare, later]) {
        await app.post('/').send(note).expect(400);
        await app
          .post('/')
          .send({ text: 'hi' })
          .expect(201, { value: { text: 'hi' } });
      }
    });

    it("give way to a scheme's own", async () => {
      const app = await start(echo(Needs(Note, { strict: true })), { needs: { strict: false } });
      await app.post('/').send({ text: 'hi', extra: 1 }).expect(400);
    });

    it('can be for the query or the body alone', async () => {
      @Controller()
      class PartsController {
        @Post() add(
          @Body(Needs({ n: 'int' })) body: object,
          @Needs.query({ page: 'int' }) query: object,
        ) {
          return { ...body, ...query };
        }
      }
      const needs = { query: { strict: false }, body: { fractions: 'reject' } };
      const app = await start(PartsController, { needs });
      await app.post('/?page=1.5&utm_source=x').send({ n: 2 }).expect(201, { n: 2, page: 1 });
      await app.post('/?page=1').send({ n: 2, utm_source: 'x' }).expect(400);
      await app.post('/?page=1').send({ n: 2.5 }).expect(400);
    });

    it('come from forRootAsync', async () => {
      const imports = [NeedsModule.forRootAsync({ useFactory: async () => ({ status: 422 }) })];
      const app = await startApp(adapter, { imports, controllers: [echo(Body(), NoteDto)] });
      apps.push(app);
      await request(app.getHttpServer()).post('/').send({}).expect(422);
    });

    it.each([
      ['a DTO class', () => echo(Body(), NoteDto)],
      ['a pipe', () => echo(Body(Needs(Note)))],
      ['a decorator', () => echo(Needs(Note))],
    ])('of a pipe made by hand hold for %s', async (_form, controller) => {
      const pipes = [new NeedsValidationPipe({ status: 422, strict: false })];
      const app = await start(controller(), { needs: null, pipes });
      await app
        .post('/')
        .send({ text: 'hi', extra: 1 })
        .expect(201, { value: { text: 'hi' } });
      await app.post('/').send({}).expect(422);
    });

    it.each([
      [{ status: 200 }, /NeedsModule.*status.*400 to 499/],
      [{ requireSchemes: 'yes' }, /NeedsModule.*requireSchemes/],
      [{ query: { status: 422 } }, /NeedsModule's query.*status/],
      [{ strct: true }, /strct/],
      [{ fractions: 'round' }, /fractions/],
    ])('fail start-up as %j', (needs, message) =>
      expect(start(echo(Body()), { needs })).rejects.toThrow(message),
    );
  });

  describe('each value is checked once', () => {
    const double = jest.fn((value) => Number(value) * 2);
    class Doubled extends Needs.dto({ n: double }) {}
    beforeEach(() => {
      double.mockClear();
    });

    it.each([
      ['the module', {}, false],
      ['a global pipe', null, true],
      ['both', {}, true],
    ])('with a pipe, a DTO class and %s', async (_setup, needs, byHand) => {
      const pipes = byHand ? [new NeedsValidationPipe()] : [];
      const app = await start(echo(Body(Needs(Doubled)), Doubled), { needs, pipes });
      await app
        .post('/')
        .send({ n: 2 })
        .expect(201, { value: { n: 4 } });
      expect(double).toHaveBeenCalledTimes(1);
    });

    it('on a route with several schemes, and once more for each retry', async () => {
      let calls = 0;
      @Controller()
      class FlakyController {
        @Post()
        @UsePipes(NeedsValidationPipe)
        @UseInterceptors({ intercept: (_context, next) => next.handle().pipe(retry(1)) })
        flaky(@Body() body: Doubled, @Needs.query({ page: 'int' }) query: object) {
          if (++calls === 1) throw new Error('Try again');
          return { n: body.n, ...query };
        }
      }
      await (
        await start(FlakyController)
      )
        .post('/?page=1')
        .send({ n: 2 })
        .expect(201, { n: 4, page: 1 });
      expect(double).toHaveBeenCalledTimes(2);
    });
  });

  describeOnNest12('{ schema }', () => {
    it.each([
      ['a scheme', Note],
      ['a Zod schema', z.object({ text: z.string(), stars: z.coerce.number() })],
    ])('takes %s', async (_kind, schema) => {
      for (const setup of [{}, { needs: null, pipes: [new NeedsValidationPipe()] }]) {
        const app = await start(echo(Body({ schema })), setup);
        await app
          .post('/')
          .send({ text: 'hi', stars: '3' })
          .expect(201, { value: { text: 'hi', stars: 3 } });
        const reply = await app.post('/').send({ stars: 3 }).expect(400);
        expect(reply.body.errors).toMatchObject([{ in: 'body', pointer: '/text' }]);
      }
    });

    it("is not checked again by Nest's own pipe", async () => {
      const schema = scheme({ n: (value) => Number(value) * 2 });
      const app = await start(echo(Body({ schema })), {
        pipes: [new common.StandardSchemaValidationPipe()],
      });
      await app
        .post('/')
        .send({ n: 2 })
        .expect(201, { value: { n: 4 } });
    });
  });

  describe('Needs.inject', () => {
    @Injectable()
    class Names {
      isTaken = async (name: string) => name === 'root';
    }
    @Injectable({ scope: Scope.REQUEST })
    class Caller {
      constructor(@Inject(REQUEST) readonly req) {}
    }
    const SignUp = scheme({
      name: scheme.chain(
        'str',
        Needs.inject(Names, async (names, name: string) =>
          (await names.isTaken(name)) ? new Error('is taken') : name,
        ),
      ),
    });

    it.each([
      ['a pipe', () => Body(Needs(SignUp)), {}],
      ['a pipe with no module', () => Body(Needs(SignUp)), null],
      ['a decorator with no module', () => Needs(SignUp), null],
    ])(
      'gives the provider to %s, and fails start-up without it',
      async (_form, decorator, needs) => {
        const app = await start(echo(decorator()), { needs, providers: [Names] });
        await app
          .post('/')
          .send({ name: 'ada' })
          .expect(201, { value: { name: 'ada' } });
        const reply = await app.post('/').send({ name: 'root' }).expect(400);
        expect(reply.body.errors).toMatchObject([{ pointer: '/name', message: 'is taken' }]);
        await expect(start(echo(decorator()), { needs })).rejects.toThrow(
          /EchoController.echo injects Names, which no module provides/,
        );
      },
    );

    it('gives a request-scoped provider its request', async () => {
      const by = Needs.inject(Caller, (caller) => caller.req.headers['x-user']);
      const app = await start(echo(Needs({ by })), { providers: [Caller] });
      for (const user of ['ada', 'bob']) {
        await app
          .post('/')
          .set('x-user', user)
          .send({ by: 1 })
          .expect(201, { value: { by: user } });
      }
    });
  });
});
