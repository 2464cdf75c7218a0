import {
  Body,
  Controller,
  DefaultValuePipe,
  Get,
  Injectable,
  Post,
  Query,
  UseGuards,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { IsInt } from 'class-validator';
import { Needs, NeedsValidationPipe } from 'nestjs-needs';
import { adapters } from './app.js';
import { appsOn, echo, Note, NoteDto } from './needs-app.js';

describe.each(adapters)('validation beside other pipes on %s', (adapter) => {
  const { start } = appsOn(adapter);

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

    it('are called once, with the real value, however they are listed', async () => {
      const seen: unknown[] = [];
      @Injectable()
      class Lower {
        transform(body) {
          seen.push(body);
          return { text: body.text.toLowerCase() };
        }
      }
      @Controller()
      @UsePipes(new Lower())
      class NotesController {
        @Post()
        @UsePipes(Lower)
        add(@Body(Needs({ text: ['hi'] })) note) {
          return note;
        }
      }
      const providers = [{ provide: APP_PIPE, useClass: Lower }];
      const app = await start(NotesController, { providers, pipes: [new Lower()] });
      await app.post('/').send({ text: 'HI' }).expect(201, { text: 'hi' });
      expect(seen).toEqual(['HI', 'hi', 'hi', 'hi'].map((text) => ({ text })));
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
});
