import { Body, Controller, Get, Param, Post, Query, type INestApplication } from '@nestjs/common';
import type { Type } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import express from 'express';
import { ErrorsModule, Http404Error, Http409Error, Http503Error } from 'nestjs-needs';
import { Needs, NeedsModule, scheme, Throws, type ErrorsModuleOptions } from 'nestjs-needs';
import { errorHandler, sendErrors } from 'nestjs-needs/express';
import request from 'supertest';
import { adapters, startApp } from './app.js';
import { readDocument } from './documented.js';

const [JSON_TYPE, PROBLEM] = ['application/json', 'application/problem+json'];

class NoSeat extends Http404Error.subclass('NoSeat', {
  message: 'No such seat',
  response: 'Pick another.',
  props: { retry: false },
}).withProps(scheme({ row: 'int 10..80', until: 'unixtime', note_: 'str', _hall: 'str' })) {}
const Taken = Http409Error.subclass('Taken').withProps(scheme({ ticket: /^T\d{4}$/ }));
const Down = Http503Error.subclass('Down').withProps(scheme({ host: 'str' }));

@Controller()
class Seats {
  @Post('book')
  book(@Body(Needs({ name: 'str' })) _booking: object) {
    throw new RangeError('private');
  }

  @Post('photo')
  photo(@Body(Needs({ photo: scheme.file({ max: '1kb' }) })) _form: object) {}

  @Get('seats/:row')
  @Throws(NoSeat, Taken, Down)
  find(@Param('row', Needs('int')) row: number) {
    if (row === 1) throw new Taken({ props: { ticket: 'T0001' } });
    if (row === 2) throw new Down({ props: { host: 'private' } });
    throw new NoSeat({ props: { row, until: new Date(), _hall: 'private' } });
  }

  @Post('raw')
  raw(@Body() _body: object) {}

  @Get('plain')
  plain() {
    throw new RangeError('private');
  }
}

const apps: INestApplication[] = [];
afterAll(() => Promise.all(apps.map((app) => app.close())));

async function start(adapter, errors: ErrorsModuleOptions | null = {}, controller: Type = Seats) {
  const imports = [NeedsModule.forRoot(), ...(errors ? [ErrorsModule.forRoot(errors)] : [])];
  const app = await startApp(adapter, { imports, controllers: [controller] });
  apps.push(app);
  const made = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  const document = JSON.parse(JSON.stringify(made));
  return { ...readDocument(document), document, http: () => request(app.getHttpServer()) };
}

const book = (http, type, body) => http.post('/book').type(type).send(body);
const CUT_FORM = '--a\r\nContent-Disposition: form-data; name="photo"; filename="a"\r\n\r\nab';
const FAILURES: [string, string, number, (http) => request.Test][] = [
  ['a missing key', '/book', 400, (http) => book(http, 'json', {})],
  ['malformed JSON', '/book', 400, (http) => book(http, 'json', '{"name":')],
  ['a large body', '/book', 413, (http) => book(http, 'json', { name: 'a'.repeat(1_050_000) })],
  ['XML', '/book', 415, (http) => book(http, 'xml', '<name/>')],
  ['a form with no file', '/photo', 400, (http) => http.post('/photo').field('a', 'b')],
  [
    'a large file',
    '/photo',
    413,
    (http) => http.post('/photo').attach('photo', Buffer.alloc(2000), 'a'),
  ],
  [
    'a cut form',
    '/photo',
    400,
    (http) => http.post('/photo').type('multipart/form-data; boundary=a').send(CUT_FORM),
  ],
  ['a bad parameter', '/seats/{row}', 400, (http) => http.get('/seats/x')],
  ['a class with props', '/seats/{row}', 404, (http) => http.get('/seats/12')],
  ['one with a pattern', '/seats/{row}', 409, (http) => http.get('/seats/1')],
  ['one that hides its props', '/seats/{row}', 503, (http) => http.get('/seats/2')],
];
const CRASHES: typeof FAILURES = [
  ['a crash', '/book', 500, (http) => book(http, 'json', { name: 'Ada' })],
  ['a crash of a plain route', '/plain', 500, (http) => http.get('/plain')],
];
const ENVELOPE = {
  json: (view) => ({ ok: false, error: { code: String(view.code), at: new Date() }, view }),
  jsonScheme: { ok: 'bool', error: { code: 'str', at: 'date' } },
};

describe.each(adapters)('on %s', (adapter) => {
  describe.each<[string, ErrorsModuleOptions | null, string[]]>([
    ['no options', {}, [JSON_TYPE, PROBLEM]],
    [
      'stacks and a catalogue',
      { stacks: true, catalog: 'errors', errors: [NoSeat] },
      [JSON_TYPE, PROBLEM],
    ],
    ['problem', { problem: true }, [PROBLEM]],
    ['formats', { formats: ['problem', 'html', 'text'] }, [PROBLEM, 'text/html', 'text/plain']],
    ['jsonScheme', { ...ENVELOPE, formats: ['json'] }, [JSON_TYPE]],
    ['jsonScheme and problem', { ...ENVELOPE, problem: true }, [JSON_TYPE, PROBLEM]],
    ['no ErrorsModule', null, [JSON_TYPE]],
  ])('the document of an app with %s', (_name, options, types) => {
    let api: Awaited<ReturnType<typeof start>>;
    beforeAll(async () => void (api = await start(adapter, options)));

    it('lists its media types', () => {
      expect(Object.keys(api.document.paths['/book'].post.responses[400].content)).toEqual(types);
    });

    it.each([...FAILURES, ...(options ? CRASHES : [])])(
      'has the reply to %s',
      async (_, path, status, send) => {
        const others = options?.formats ? [JSON_TYPE, PROBLEM, 'text/html', 'image/png'] : [];
        for (const accept of new Set(['*/*', ...types, ...others])) {
          const sent = send(api.http()).accept(accept);
          const reply = await sent.expect(status);
          expect(api.misfitsOf(path, sent.method.toLowerCase(), reply)).toEqual([]);
        }
      },
    );

    it('has only examples that fit', () => {
      expect(api.examples.flatMap((example) => api.misfits(...example))).toEqual([]);
    });
  });

  it('gives the very replies that the examples show', async () => {
    const { document, http } = await start(adapter, { catalog: 'errors', errors: [NoSeat] });
    const {
      '/book': { post },
      '/seats/{row}': { get },
    } = document.paths;
    for (const type of [JSON_TYPE, PROBLEM]) {
      const example = (operation, status, name) =>
        operation.responses[status].content[type].examples[name].value;
      const body = async (sent) => (await sent.accept(type)).body;

      expect(await body(book(http(), 'json', {}))).toEqual(example(post, 400, 'NeedsError'));
      expect(await body(book(http(), 'json', '{'))).toEqual(example(post, 400, 'Http400Error'));
      expect(await body(http().get('/seats/x'))).toEqual(example(get, 400, 'NeedsError'));
      expect(await body(http().get('/seats/10'))).toEqual({
        ...example(get, 404, 'NoSeat'),
        until: expect.any(String),
      });
      expect(await body(http().get('/seats/2'))).toEqual({
        ...example(get, 503, 'Down'),
        traceId: expect.any(String),
      });
      expect(get.responses[409].content[type].examples).toBeUndefined();
    }
  });
});

describe('the document', () => {
  it('lists what any route can answer, and no default', async () => {
    const { operations } = await start('express');

    expect(
      operations.map(
        ({ path, operation }) => `${path} ${Object.keys(operation.responses).join(' ')}`,
      ),
    ).toEqual([
      '/book 201 400 413 415 500',
      '/photo 201 400 413 415 500',
      '/seats/{row} 200 400 404 409 500 503',
      '/raw 201 413 415 500',
      '/plain 200 500',
    ]);
  });

  it('lists only the members that an error has', async () => {
    const { schemas } = (await start('express')).document.components;
    const standard = ['message', 'name', 'code', 'status'];

    expect(schemas.NoSeat.required).toEqual([...standard, 'response', 'retry', 'row', 'until']);
    expect(Object.keys(schemas.NoSeat.properties)).toEqual([
      ...schemas.NoSeat.required,
      'note',
      'traceId',
    ]);
    expect(schemas.NoSeat.additionalProperties).toBeUndefined();
    expect(Object.keys(schemas.Down.properties)).toEqual([...standard, 'traceId']);
    expect(schemas.Down.required).toEqual([...standard, 'traceId']);
  });

  it('has an example for props of each kind, which their scheme takes', async () => {
    const Props = scheme({
      count: 'int ..-5',
      share: 'num 0.2..0.4',
      key: 'str 10..12',
      id: 'uuid',
      to: 'email',
      link: 'url',
      at: 'date',
      isLate: 'bool',
      by: ['air', 'sea'],
      tags: scheme.list({ label: 'str|null' }),
      ticket: scheme.field(/^T\d{4}$/, { example: 'T0001' }),
    });
    @Controller()
    class Parcels {
      @Get()
      @Throws(Http409Error.subclass('Late').withProps(Props))
      find() {}
    }
    const { examples, misfits } = await start('express', {}, Parcels);
    const late = examples.find((example) => example[4].name === 'Late')!;

    expect(misfits(...late)).toEqual([]);
    expect(scheme(Props, { strict: false }).validate(late[4])).toMatchObject({ ok: true });
  });

  it("is made without running the app's code", async () => {
    const seen: unknown[] = [];
    const note = (value) => seen.push(value);
    class Noisy extends Http409Error.subclass('Noisy') {
      readonly count = note('made');
    }
    @Controller()
    class Search {
      @Get()
      @Throws(Noisy)
      find(@Query(Needs(scheme({ word_: note, page_: 'int' }).refine(note))) _query: object) {}
    }
    const { examples } = await start('express', {}, Search);

    expect(examples.map((example) => example[4].name)).toEqual(
      expect.arrayContaining(['NeedsError', 'Noisy']),
    );
    expect(seen).toEqual([]);
  });
});

describe('formats', () => {
  it.each([
    [['json'], 'text/html', JSON_TYPE],
    [['json'], PROBLEM, JSON_TYPE],
    [['problem', 'json'], '*/*', PROBLEM],
    [['problem', 'json'], '', PROBLEM],
    [['problem', 'json'], JSON_TYPE, JSON_TYPE],
    [['html', 'problem'], JSON_TYPE, PROBLEM],
    [['html', 'json'], 'application/vnd.api+json', JSON_TYPE],
    [['html', 'json'], 'text/plain', 'text/html'],
    [['json', 'text'], 'text/html, text/plain;q=0.1', 'text/plain'],
    [['html', 'text'], 'application/json, text/plain;q=0.1', 'text/plain'],
  ] as const)('%j answers "%s" in %s, on plain Express too', async (formats, accept, type) => {
    const server = express()
      .use(sendErrors({ formats }))
      .get('/sent', (_req, res) => res.send(new Http404Error()))
      .use((_req, _res, next) => next(new Http404Error()))
      .use(errorHandler({ formats }))
      .listen(0, '127.0.0.1');
    const { http } = await start('fastify', { formats });
    const replies = await Promise.all(
      [http().get('/no'), request(server).get('/no'), request(server).get('/sent')].map((sent) =>
        sent.set('accept', accept),
      ),
    ).finally(() => server.close());

    expect(replies.map((reply) => reply.type)).toEqual([type, type, type]);
  });
});

it('strips what the json hook gives to its jsonScheme', async () => {
  const { http } = await start('express', ENVELOPE);

  expect((await http().get('/plain')).body).toEqual({
    ok: false,
    error: { code: '500', at: expect.any(String) },
  });
});

it.each([
  ['resolves', async () => ({ ok: false })],
  ['rejects', () => Promise.reject(new Error('late'))],
])('sends the usual body if a json hook with a jsonScheme %s', async (_, json) => {
  const { http } = await start('express', { json, jsonScheme: { ok_: 'bool' } });

  expect((await http().get('/plain')).body).toMatchObject({ name: 'Http500Error' });
});

it.each([
  [{ formats: [] }, 'a list of one or more of json, problem, text, html'],
  [{ formats: ['xml'] }, 'a list of one or more of'],
  [{ formats: ['json'], problem: true }, `must list 'problem'`],
  [{ jsonScheme: { ok: 'bool' } }, 'Add json: (view)'],
  [{ ...ENVELOPE, formats: ['problem'] }, `Add 'json' to "formats"`],
  [{ ...ENVELOPE, jsonScheme: { ok: 'boool' } }, 'boool'],
  [{ ...ENVELOPE, jsonScheme: { ok: (ok) => !ok } }, 'mutator'],
])('refuses %j at start-up', async (options, message) => {
  await expect(start('express', options as never)).rejects.toThrow(message);
});

it('refuses jsonScheme on plain Express', () => {
  expect(() => errorHandler(ENVELOPE)).toThrow('unknown option "jsonScheme"');
});
