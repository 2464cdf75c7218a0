import Boom from '@hapi/boom';
import {
  BadRequestException,
  Controller,
  Get,
  Header,
  HttpException,
  Module,
  NotFoundException,
  ServiceUnavailableException,
  UseGuards,
} from '@nestjs/common';
import createError from 'http-errors';
import { Http400Error, Http404Error, Http409Error, Http429Error, Http503Error } from 'nestjs-needs';
import { needsError } from '../../src/errors/needs-error.js';
import { NeedsException } from '../../src/nest/errors/needs-exception.js';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

class NoShelf extends Http404Error.subclass('NoShelf', {
  message: 'No such shelf',
  explanation: 'Shelves get moved.',
  response: 'List them at /shelves.',
}) {}
const Closed = Http503Error.subclass('Closed', {
  message: 'The library is closed',
  problemType: 'https://example.com/closed',
});
const Noted = Http409Error.subclass('Noted', { logLevel: 'warn' });
class Overdue extends Error {
  code = 'OVERDUE';
  constructor(
    message,
    readonly status,
  ) {
    super(message);
  }
}

const noShelf = () => new NoShelf('No shelf 7', { props: { shelf: 7 }, meta: { branch: 'east' } });
const noShelfBody = {
  name: 'NoShelf',
  code: 'NO_SHELF',
  status: 404,
  message: 'No shelf 7',
  explanation: 'Shelves get moved.',
  response: 'List them at /shelves.',
  shelf: 7,
};
const badAge = () =>
  needsError(
    [{ in: 'body', path: ['a/b', 0], code: 'invalid-value', message: 'expected an integer' }],
    { status: 400 },
  );
const badAgeEntry = {
  in: 'body',
  pointer: '/a~1b/0',
  code: 'invalid-value',
  message: 'expected an integer',
};
const traceId = expect.stringMatching(/^[\da-f]{32}$/);
const plain = (status, message) => ({ name: `Http${status}Error`, code: status, status, message });
const plain500 = { ...plain(500, 'Internal Server Error'), traceId };
const fail = (error) => () => {
  throw error;
};

@Controller()
class ShelfController {
  @Get('guarded')
  @UseGuards({ canActivate: fail(noShelf()) })
  guarded() {}

  @Get('behind-middleware')
  behindMiddleware() {}

  @Get('download')
  @Header('Content-Disposition', 'attachment; filename=shelf.csv')
  @Header('Content-Type', 'text/csv')
  @Header('Content-Encoding', 'gzip')
  @Header('Cache-Control', 'public, max-age=600')
  @Header('ETag', '"v1"')
  @Header('RateLimit-Remaining', '4')
  @Header('Set-Cookie', 'seen=1')
  download() {
    throw new NoShelf({ headers: { 'Set-Cookie': 'lost=1', Vary: 'Cookie' } });
  }
}

@Module({ controllers: [ShelfController] })
class ShelfModule {
  configure(consumer) {
    consumer.apply(fail(noShelf())).forRoutes('behind-middleware');
  }
}

describe.each(adapters)('error replies on %s', (adapter) => {
  let t: ErrorsApp;
  beforeAll(async () => {
    t = await startErrorsApp(adapter, { errors: [Overdue] }, { imports: [ShelfModule] }, (app) => {
      app.enableCors({ origin: ['https://example.com'] });
      app.use('/plain-middleware', (_req, _res, next) => next(noShelf()));
      app.use('/limited', (_req, _res, next) =>
        next(createError(429, 'Slow down', { headers: { 'Retry-After': '9' } })),
      );
    });
  });
  afterAll(() => t.app.close());

  describe('what the client sees', () => {
    const health = { status: 'error', details: { db: { status: 'down' } } };
    const entries = [
      { code: 'NO_SHELF', message: 'No shelf 7' },
      { code: 404, message: 'Gone' },
    ];

    it.each<[string, unknown, number, object]>([
      ['an exposed error', noShelf(), 404, noShelfBody],
      [
        'a 5xx only as its class declares it',
        new Closed('disk 3 is full', { props: { disk: 3 } }),
        503,
        { name: 'Closed', code: 'CLOSED', status: 503, message: 'The library is closed', traceId },
      ],
      [
        'a registered foreign class',
        new Overdue('Bring it back', 402),
        402,
        { name: 'Overdue', code: 'OVERDUE', status: 402, message: 'Bring it back' },
      ],
      [
        'a registered foreign 5xx without its text',
        new Overdue('ledger is locked', 502),
        502,
        { name: 'Overdue', code: 'OVERDUE', status: 502, message: 'Bad Gateway', traceId },
      ],
      [
        'an HttpException',
        new NotFoundException('No book'),
        404,
        { ...plain(404, 'No book'), name: 'NotFoundException' },
      ],
      [
        'a 5xx HttpException with its text and errorCode',
        Object.assign(new HttpException('Back soon', 503), { errorCode: 'NAP' }),
        503,
        { name: 'HttpException', code: 'NAP', status: 503, message: 'Back soon', traceId },
      ],
      [
        'a list of messages',
        new BadRequestException(['too long', 'too loud']),
        400,
        {
          ...plain(400, 'Bad Request'),
          name: 'BadRequestException',
          errors: [{ message: 'too long' }, { message: 'too loud' }],
        },
      ],
      ['a body that the app wrote', new ServiceUnavailableException(health), 503, health],
      ['an HttpException with no valid status', new HttpException('odd', 42), 500, plain500],
      ['an http-errors 4xx', createError(410, 'Pulped'), 410, plain(410, 'Pulped')],
      [
        'an http-errors 4xx with no class',
        createError(499, 'Left'),
        499,
        expect.objectContaining({ code: 499, message: 'Left' }),
      ],
      [
        'an http-errors 5xx without its text',
        createError(502, 'db at 10.0.0.4'),
        502,
        { ...plain(502, 'Bad Gateway'), traceId },
      ],
      ['a Boom error', Boom.paymentRequired('Pay first'), 402, plain(402, 'Pay first')],
      [
        'an aggregate that shares a status',
        new AggregateError([noShelf(), new AggregateError([new Http404Error('Gone')])]),
        404,
        { ...plain(404, 'Not Found'), errors: entries },
      ],
      [
        'an aggregate of several statuses',
        new AggregateError([noShelf(), new Http409Error('Taken')]),
        400,
        { ...plain(400, 'Bad Request'), errors: [entries[0], { code: 409, message: 'Taken' }] },
      ],
      [
        'only the exposed errors of an error',
        new Http400Error('Some failed', { errors: [noShelf(), new Error('private')] }),
        400,
        { ...plain(400, 'Some failed'), errors: [entries[0]] },
      ],
      ['a mixed aggregate', new AggregateError([noShelf(), new Error('private')]), 500, plain500],
      ['an empty aggregate', new AggregateError([]), 500, plain500],
      ['an unknown error', new RangeError('private'), 500, plain500],
      ['an object with a statusCode', { statusCode: 403, message: 'private' }, 500, plain500],
      ['a string', 'private', 500, plain500],
      ['null', null, 500, plain500],
      [
        'a bigint prop',
        new Http409Error('Taken', { props: { id: 9007199254740997n } }),
        409,
        { ...plain(409, 'Taken'), id: '9007199254740997' },
      ],
      [
        'props named like standard members',
        new Http409Error('Taken', { props: { status: 1, errors: 2, traceId: 3 } as object }),
        409,
        plain(409, 'Taken'),
      ],
    ])('answers %s', async (_, error, status, body) => {
      const reply = await t.throwing(error);
      expect([reply.status, reply.type, reply.body]).toEqual([status, 'application/json', body]);
    });

    it('lists issues, also those of a pipe that could not see the module', async () => {
      const direct = await t.throwing(badAge());
      const carried = await t.throwing(new NeedsException(badAge())).accept('text/plain');
      expect(direct.body).toMatchObject({ name: 'NeedsError', status: 400, errors: [badAgeEntry] });
      expect(JSON.parse(JSON.stringify(new NeedsException(badAge()).getResponse()))).toEqual(
        direct.body,
      );
      expect(carried.text).toMatch(/^NeedsError: .*\n- body \/a~1b\/0: expected an integer\n$/s);
    });

    it('still answers 400 when the details of an issue are no JSON', async () => {
      const issue = { path: ['n'], code: 'invalid-value', message: 'big', details: { max: 5n } };
      const reply = await t.throwing(needsError([issue], { status: 400 }));
      expect([reply.status, reply.body.errors[0].details]).toEqual([400, { max: '5' }]);
    });

    it.each(['/guarded', '/behind-middleware', '/plain-middleware'])(
      'answers %s as it does a controller',
      async (path) => {
        await t.http().get(path).expect(404, noShelfBody).expect('Cache-Control', 'no-store');
      },
    );

    it('sends the headers of a middleware’s http-errors error', async () => {
      await t
        .http()
        .get('/limited')
        .expect(429, plain(429, 'Slow down'))
        .expect('Retry-After', '9');
    });

    it('answers an unknown route, and a body that is too large', async () => {
      expect((await t.http().get('/nowhere')).body).toMatchObject({ status: 404, code: 404 });
      const large = await t
        .http()
        .post('/act')
        .send({ text: 'x'.repeat(1_100_000) });
      expect(large.body).toMatchObject({ status: 413, code: 413 });
    });

    it.each([
      '{"password": hunter}',
      'hunter',
      '{"a":1} hunter',
      '{"hunter":',
      '{hunter:1}',
      '["hunter',
      '[1,-]',
      '[1e]',
      '["\\q"]',
    ])('quotes nothing of the malformed JSON %s', async (text) => {
      const reply = await t.http().post('/act').type('json').send(text);
      expect(reply.body).toEqual(plain(400, 'The request body is not valid JSON'));
      expect(t.logs).toEqual([]);
    });

    it('keeps the app’s own words about bad JSON', async () => {
      const message = 'filter: Unterminated string in JSON at position 4';
      expect((await t.throwing(new BadRequestException(message))).body.message).toBe(message);
    });

    it('lets an HttpException redirect', async () => {
      const reply = await t
        .acting((res) => {
          res.header('Location', '/login');
          throw new HttpException('Sign in first', 302);
        })
        .accept('application/problem+json');
      expect([reply.status, reply.headers.location, reply.body.title]).toEqual([
        302,
        '/login',
        'Found',
      ]);
    });
  });

  describe('formats', () => {
    it('writes problem+json', async () => {
      const reply = await t.throwing(noShelf()).accept('application/problem+json');
      const { message: detail, ...rest } = noShelfBody;
      expect(reply.type).toBe('application/problem+json');
      expect(reply.body).toEqual({ type: 'about:blank', title: 'Not Found', detail, ...rest });
    });

    it('takes a problem’s type and title from the class, never from props', async () => {
      const props = { type: 'a', title: 'b', detail: 'c', instance: 'd' } as object;
      const error = new Closed('Until noon', { expose: true, props });
      const { body } = await t.throwing(error).accept('application/problem+json');
      expect(body).toEqual({
        type: 'https://example.com/closed',
        title: 'The library is closed',
        detail: 'Until noon',
        status: 503,
        code: 'CLOSED',
        name: 'Closed',
        traceId,
      });
    });

    it.each(['text/plain', 'image/png'])('writes the layout of toString() for %s', async (type) => {
      const reply = await t.throwing(noShelf()).accept(type);
      expect([reply.status, reply.type]).toEqual([404, 'text/plain']);
      expect(reply.text).toBe(`${noShelf().toString()}\n`);
    });

    it('writes a page in which all text is escaped and no script may run', async () => {
      const tag = '<img src=x>';
      const error = new NoShelf(tag, { explanation: tag, response: tag, props: { [tag]: [tag] } });
      const reply = await t.throwing(error).accept('text/html,application/xml;q=0.9,*/*;q=0.8');
      expect(reply.type).toBe('text/html');
      expect(reply.text).toContain('<title>Error</title>');
      expect(reply.text.match(/&#60;img src=x&#62;/g)).toHaveLength(5);
      expect(reply.text).not.toMatch(/<img|<script/);
      expect(reply.headers['content-security-policy']).toMatch(/^default-src 'none'/);
    });

    it.each(['application/json', 'application/problem+json', 'text/html', 'text/plain'])(
      'reveals nothing of an unknown error in %s',
      async (type) => {
        const reply = await t.throwing(new RangeError('private')).accept(type);
        expect(reply.text).toContain('Internal Server Error');
        expect(reply.text).not.toMatch(/private|RangeError|e2e-spec/);
      },
    );
  });

  describe('headers', () => {
    it('drops those meant for success, and keeps the rest', async () => {
      const { headers, body } = await t
        .http()
        .get('/download')
        .set('Origin', 'https://example.com');
      expect(body.code).toBe('NO_SHELF');
      expect(headers).toMatchObject({
        'content-type': 'application/json; charset=utf-8',
        'cache-control': 'no-store',
        'x-content-type-options': 'nosniff',
        'access-control-allow-origin': 'https://example.com',
        'ratelimit-remaining': '4',
        'set-cookie': ['seen=1', 'lost=1'],
        vary: 'Origin, Cookie, Accept',
      });
      expect([headers.etag, headers['content-disposition']]).toEqual([undefined, undefined]);
    });

    it('sends a 5xx’s own, but none that would misdescribe the body', async () => {
      const headers = { 'Retry-After': '30', 'Content-Length': '1', 'Content-Type': 'text/html' };
      const reply = await t.throwing(new Closed({ headers })).expect('Retry-After', '30');
      expect(reply.body.code).toBe('CLOSED');
    });

    it('sends a Boom error’s', async () => {
      await t
        .throwing(Boom.methodNotAllowed('No', null, ['PUT']))
        .expect(405)
        .expect('Allow', 'PUT');
    });

    it('drops and logs one that HTTP cannot carry', async () => {
      const headers = { 'X-Why': 'a\r\nX-Extra: 1', 'Bad Name': 'b', 'X-Fine': 'c' };
      const reply = await t
        .throwing(new Http429Error({ headers }))
        .expect(429)
        .expect('X-Fine', 'c');
      expect([reply.headers['x-why'], reply.headers['x-extra']]).toEqual([undefined, undefined]);
      expect(t.logs.map(({ text }) => /x-why|bad name/.exec(text)?.[0])).toEqual([
        'x-why',
        'bad name',
      ]);
    });

    it('answers when the route itself set a bad one', async () => {
      const reply = await t.acting((res) => {
        res.header('X-Why', 'a\nb');
        throw new Error('late');
      });
      expect(reply.body).toEqual(plain500);
    });
  });

  describe('logging', () => {
    it('logs an unknown error once, with the reply’s trace id, its chain and its meta', async () => {
      const cause = new Closed('disk 3 is full', { meta: { volume: 'tapes' } });
      const { body } = await t.throwing(new Error('Cannot lend', { cause })).query('key=hidden');
      expect(t.logs).toEqual([{ level: 'error', text: expect.stringContaining('e2e-spec') }]);
      const [line] = t.logs[0]!.text.split('\n');
      expect(line).toMatch(`GET /act 500 traceId=${body.traceId} {`);
      expect(line).toMatch(/Cannot lend.*disk 3 is full.*tapes/);
    });

    it.each([
      [noShelf(), []],
      [new NotFoundException(), []],
      [new Noted(), ['warn']],
      [new (Noted.subclass('Told', { logLevel: 'info' }))(), ['log']],
      [new (Closed.subclass('Quiet', { logLevel: false }))(), []],
      [new ServiceUnavailableException(), ['error']],
    ])('logs %s at %j', async (error, levels) => {
      await t.throwing(error);
      expect(t.logs.map(({ level }) => level)).toEqual(levels);
    });

    it('puts the request’s trace id in a 4xx too', async () => {
      const { body } = await t.throwing(noShelf()).set('X-Request-Id', 'req-41');
      expect(body.traceId).toBe('req-41');
    });

    it('keeps an SDK’s status from the client, and its token from both', async () => {
      const config = { url: 'https://me:t0ken@example.com', headers: { Authorization: 't0ken' } };
      const reply = await t.throwing(
        Object.assign(new Error('Refused'), { statusCode: 401, config }),
      );
      expect(reply.body).toEqual(plain500);
      expect(t.logs[0]!.text).toContain('Refused');
      expect(t.logs[0]!.text).not.toContain('t0ken');
    });

    it('lets no message start a line of the log', async () => {
      await t.throwing(new Error('one\n[Nest] two\u001b[2J'));
      expect(t.logs[0]!.text).toContain('one\\n[Nest] two');
      expect(t.logs[0]!.text).not.toContain('\n[Nest]');
      expect(t.logs[0]!.text).not.toContain('\u001b');
    });

    it('does not read the stack of an error that it neither shows nor logs', async () => {
      let reads = 0;
      await t.throwing(Object.defineProperty(noShelf(), 'stack', { get: () => `${reads++}` }));
      expect(reads).toBe(0);
    });
  });

  describe('when answering goes wrong', () => {
    it('gives a plain 500 for an error whose getter throws, and logs the fault', async () => {
      const error = Object.defineProperty(createError(400), 'message', {
        get: fail(new Error('sour')),
      });
      expect((await t.throwing(error)).body).toEqual(plain500);
      expect(t.logs.at(-1)!.text).toMatch(/fault in error handling.*sour/);
    });

    it('answers in our format when the app’s own body is no JSON', async () => {
      const { body } = await t.throwing(new HttpException({ id: 1n }, 409));
      expect(body).toMatchObject({ status: 409, message: 'Conflict' });
      expect(t.logs).toHaveLength(1);
    });

    it('cuts the connection once headers are out, and logs even a 4xx', async () => {
      const download = t.acting(async (res) => {
        await new Promise((written) => (res.raw ?? res).write('half', written));
        throw noShelf();
      });
      await expect(download).rejects.toThrow(/aborted|hang up/);
      expect(t.logs).toEqual([{ level: 'error', text: expect.stringContaining('No shelf 7') }]);
    });

    it('leaves a finished reply whole', async () => {
      const reply = await t.acting((res) => {
        (res.raw ?? res).end('whole');
        throw new Error('afterwards');
      });
      expect([reply.text, t.logs.length]).toEqual(['whole', 1]);
    });
  });
});
