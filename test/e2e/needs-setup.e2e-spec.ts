import { jest } from '@jest/globals';
import {
  Body,
  Controller,
  DefaultValuePipe,
  Get,
  Inject,
  Injectable,
  Param,
  ParseIntPipe,
  Post,
  Query,
  Scope,
  UseGuards,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
  createParamDecorator,
} from '@nestjs/common';
import * as common from '@nestjs/common';
import { APP_PIPE, REQUEST } from '@nestjs/core';
import { FileInterceptor } from '@nestjs/platform-express';
import { IsInt } from 'class-validator';
import { Needs, NeedsModule, NeedsValidationPipe, scheme } from 'nestjs-needs';
import { retry } from 'rxjs';
import request from 'supertest';
import { z } from 'zod';
import { adapters, startApp } from './app.js';

const onNest12 = 'StandardSchemaValidationPipe' in common ? it : it.skip;
const Note = scheme({ text: 'str', stars_: 'int' });
class NoteDto extends Needs.dto(Note) {}

/** A controller that answers `POST /` with its one argument, whose type the compiler gave as `metatype`. */
function echo(decorator: ParameterDecorator, metatype: unknown = Object) {
  @Controller()
  class EchoController {
    @Post() echo(@decorator value: unknown) {
      return { value };
    }
  }
  Reflect.defineMetadata('design:paramtypes', [metatype], EchoController.prototype, 'echo');
  return EchoController;
}

describe.each(adapters)('setting validation up on %s', (adapter) => {
  const apps: common.INestApplication[] = [];
  afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));

  async function start(
    controller,
    {
      needs = {} as object | null,
      providers = [] as common.Provider[],
      pipes = [] as common.PipeTransform[],
    } = {},
  ) {
    const imports = needs ? [NeedsModule.forRoot(needs)] : [];
    const app = await startApp(
      adapter,
      { imports, controllers: [controller], providers },
      (starting) => {
        apps.push(starting.useGlobalPipes(...pipes));
      },
    );
    return request(app.getHttpServer());
  }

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
      [{ status: 200 }, /status.*NeedsModule.*400 to 499/],
      [{ requireSchemes: 'yes' }, /requireSchemes.*NeedsModule/],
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
          return { ...body, ...query };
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

  describe('{ schema }', () => {
    onNest12.each([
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

    onNest12("is not checked again by Nest's own pipe", async () => {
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

  describe("beside Nest's ValidationPipe", () => {
    const pipes = [new ValidationPipe({ whitelist: true, transform: true })];
    const NotePipe = Needs(Note);

    // SWC gives the value that shares a type's name as the metatype, where tsc gives Object.
    it.each([
      ['a pipe under tsc', () => echo(Body(Needs(Note)))],
      ['a pipe under SWC', () => echo(Body(Needs(Note)), Note)],
      ['a named pipe under SWC', () => echo(Body(NotePipe), NotePipe)],
      ['a decorator under SWC', () => echo(Needs(Note), Note)],
      ['a DTO class', () => echo(Body(), NoteDto)],
    ])('%s works', async (_form, controller) => {
      const app = await start(controller(), { pipes });
      await app
        .post('/')
        .send({ text: 'hi', stars: '3' })
        .expect(201, { value: { text: 'hi', stars: 3 } });
      await app.post('/').send({ text: 'hi', extra: 1 }).expect(400);
    });

    it('reads 1 as true', async () => {
      const app = await start(echo(Query('on', Needs('bool')), Boolean), { pipes });
      await app.post('/?on=1').expect(201, { value: true });
    });

    it('leaves class-validator routes to it', async () => {
      class Legacy {
        @IsInt() n!: number;
      }
      const app = await start(echo(Body(), Legacy), { pipes, needs: { requireSchemes: true } });
      await app
        .post('/')
        .send({ n: 1, extra: 1 })
        .expect(201, { value: { n: 1 } });
      await app.post('/').send({ n: 'x' }).expect(400);
    });

    it.each([
      ['a scheme as the type', () => echo(Body(Needs(Note)), Note)],
      ['a pipe as the type', () => echo(Body(NotePipe), NotePipe)],
      ['a class that it would empty', () => echo(Body(Needs(NoteDto)), NoteDto)],
      ['a boolean that it would misread', () => echo(Query('on', Needs('bool')), Boolean)],
    ])('start-up without the module fails on %s', (_case, controller) =>
      expect(start(controller(), { needs: null, pipes })).rejects.toThrow(
        /Parameter 1 of EchoController.echo.*Import NeedsModule/,
      ),
    );

    it('start-up fails if it validates custom decorators', () =>
      expect(
        start(echo(Body(), NoteDto), {
          pipes: [new ValidationPipe({ validateCustomDecorators: true })],
        }),
      ).rejects.toThrow(/Turn off its validateCustomDecorators/));

    it.each([
      ['before', () => [...pipes, new NeedsValidationPipe()]],
      ['after', () => [new NeedsValidationPipe(), ...pipes]],
    ])('never empties a body when it is %s a pipe made by hand', async (_order, both) => {
      class Optional extends Needs.dto({ text_: 'str' }) {}
      const app = await start(echo(Body(), Optional), { needs: null, pipes: both() });
      await app.post('/').send({ text: 'hi' }).expect(500);
    });
  });

  describe("the app's own pipes and guards", () => {
    const append = (mark: string) => ({
      transform: (value, { type }) => (type === 'query' ? `${value}${mark}` : value),
    });
    @Injectable()
    class Append {
      transform = append('c').transform;
    }

    it("run in Nest's order around the check, with the parameter's own type", async () => {
      @Controller()
      class OrderedController {
        @Get()
        @UsePipes(append('b'))
        find(@Query('q', Append, Needs(['xabc']), append('d'), Append) q: string) {
          return { q };
        }
      }
      const providers = [{ provide: APP_PIPE, useValue: append('a') }];
      const app = await start(OrderedController, { providers });
      await app.get('/?q=x').expect(200, { q: 'xabcdc' });
      await app.get('/?q=y').expect(400);
      await (
        await start(OrderedController, { providers })
      )
        .get('/?q=x')
        .expect(200, { q: 'xabcdc' });
    });

    it('can supply a default', async () => {
      const app = await start(echo(Query('page', new DefaultValuePipe('5'), Needs('int'))));
      await app.post('/').expect(201, { value: 5 });
    });

    it('can rebuild every object that they see', async () => {
      const trim = {
        transform: (value) =>
          typeof value === 'object'
            ? Object.fromEntries(
                Object.entries(value).map(([key, text]) => [key, String(text).trim()]),
              )
            : value,
      };
      const app = await start(echo(Body(Needs({ text: 'str2' }))), { pipes: [trim] });
      await app
        .post('/')
        .send({ text: ' hi ' })
        .expect(201, { value: { text: 'hi' } });
    });

    it('refuse a caller before any input is checked', async () => {
      const controller = echo(Needs(Note));
      UseGuards({ canActivate: () => false })(controller);
      await (await start(controller)).post('/').send({}).expect(403);
    });
  });

  it('works on inherited handlers and request-scoped controllers', async () => {
    class Base {
      @Post(':id') save(@Param('id', Needs('int')) id: number, @Body() note: NoteDto) {
        return { id, note };
      }
    }
    @Controller({ scope: Scope.REQUEST })
    class NotesController extends Base {}
    const app = await start(NotesController);
    await app
      .post('/1')
      .send({ text: 'hi' })
      .expect(201, { id: 1, note: { text: 'hi' } });
    expect((await app.post('/x').send({}).expect(400)).body.errors).toHaveLength(2);
  });

  it("checks a custom decorator's value by its pipe, but not by its class", async () => {
    const Session = createParamDecorator(() => ({ text: 'hi', stars: '3' }));
    await (
      await start(echo(Session(Needs(Note))))
    )
      .post('/')
      .expect(201, { value: { text: 'hi', stars: 3 } });
    await (
      await start(echo(Session(), NoteDto))
    )
      .post('/')
      .expect(201, { value: { text: 'hi', stars: '3' } });
  });

  it('fails start-up on a class that "import type" erased', () =>
    expect(start(echo(Body(), Function))).rejects.toThrow(/EchoController.echo.*import type/));

  describe('requireSchemes', () => {
    const needs = { requireSchemes: true };

    it.each([
      ['a body', () => echo(Body())],
      ['a query', () => echo(Query('q'), String)],
      ['a list of DTOs', () => echo(Body(), Array)],
      ['a mere default', () => echo(Query('q', new DefaultValuePipe('')), String)],
      ['a scheme that is only the type under SWC', () => echo(Body(), Note)],
    ])('fails start-up on %s', (_case, controller) =>
      expect(start(controller(), { needs })).rejects.toThrow(
        /EchoController.echo.*nothing validates it/,
      ),
    );

    it.each([
      ['a DTO class', () => echo(Body(), NoteDto)],
      ["one of Nest's pipes", () => echo(Query('n', ParseIntPipe), Number)],
      ['a route param', () => echo(Param('id'), String)],
    ])('accepts %s', async (_case, controller) => {
      const app = await start(controller(), { needs });
      await app.post('/?n=1').send({ text: 'hi' }).expect(201);
    });
  });

  if (adapter === 'express') {
    it('reads the fields of an upload as a form', async () => {
      @Controller()
      class UploadController {
        @Post()
        @UseInterceptors(FileInterceptor('file'))
        upload(@Body() note: NoteDto) {
          return note;
        }
      }
      const app = await start(UploadController);
      await app
        .post('/')
        .field({ text: 'hi', stars: '' })
        .attach('file', Buffer.from('x'), 'x.txt')
        .expect(201, { text: 'hi' });
    });
  }
});

describe('a misplaced form', () => {
  it.each([
    ['a list as a DTO', () => Needs.dto('int[]' as never), /object scheme/],
    ['@Needs on a method', () => Needs.query({})({}, 'find', {} as never), /parameter/],
    [
      '@Needs.no on a parameter',
      () => Needs.no.body()({}, 'find', 0 as never),
      /goes on a handler/,
    ],
  ])('is refused: %s', (_case, declare, message) => expect(declare).toThrow(message));
});
