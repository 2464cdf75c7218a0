import { jest } from '@jest/globals';
import {
  Body,
  Controller,
  DefaultValuePipe,
  Logger,
  Param,
  ParseIntPipe,
  Post,
  Query,
  Scope,
  UsePipes,
  UseInterceptors,
  createParamDecorator,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { Needs } from 'nestjs-needs';
import { adapters } from './app.js';
import { appsOn, echo, Note, NoteDto } from './needs-app.js';

describe.each(adapters)('setting validation up on %s', (adapter) => {
  const { start } = appsOn(adapter);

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

  it('warns of a DTO class in an app that uses Needs without the global pipe', async () => {
    @Controller()
    class UncheckedController {
      @Post(':id') save(@Param('id', Needs('int')) _id: number, @Body() _note: NoteDto) {}
    }
    const warn = jest.spyOn(Logger.prototype, 'warn');
    await start(UncheckedController, { needs: null });
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/Parameter 2 of UncheckedController.save.*NeedsModule/)],
    ]);
    warn.mockRestore();
  });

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
      [
        "a controller's own pipe",
        () => Reflect.decorate([UsePipes({ transform: String })], echo(Body())),
      ],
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
