import { gzipSync } from 'node:zlib';
import { Body, Controller, Post } from '@nestjs/common';
import express from 'express';
import { ErrorsModule, Needs, NeedsModule } from 'nestjs-needs';
import { errorHandler, needs } from 'nestjs-needs/express';
import request from 'supertest';
import { adapters, startApp } from './app.js';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const BOM = '\uFEFF';
const CITY = { city: 'Besançon' };
const json = JSON.stringify(CITY);
const utf8 = (text: string) => Buffer.from(text);
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16le = (text: string) => Buffer.from(text, 'utf16le');
const utf16be = (text: string) => utf16le(text).swap16();
const NOT_UTF8 = 'not valid UTF-8';

/** A content type, a body, and the value or the words of the 415: on Express, and on Fastify if it differs. */
type Case = [name: string, type: string, body: Buffer, express: unknown, fastify?: unknown];

const CASES: Case[] = [
  ['a mark', JSON_TYPE, utf8(BOM + json), CITY],
  ['a mark', `${JSON_TYPE}; charset="UTF-8"`, utf8(BOM + json), CITY],
  ['a mark', FORM, utf8(`${BOM}city=Besan%C3%A7on`), CITY],
  ['unescaped UTF-8', FORM, utf8('city=Besançon'), CITY],
  ['a real U+FFFD', `${JSON_TYPE}; charset=utf-8`, utf8('{"city":"\uFFFD"}'), { city: '\uFFFD' }],
  ['an escaped percent sign', FORM, utf8('city=a%25E7'), { city: 'a%E7' }],
  ['UTF-16', `${JSON_TYPE}; charset=utf-16le`, utf16le(json), CITY, 'UTF-16LE'],
  ['UTF-16', `${JSON_TYPE}; charset=utf-16be`, utf16be(json), CITY, 'UTF-16BE'],
  ['marked UTF-16LE', `${JSON_TYPE}; charset=utf-16`, utf16le(BOM + json), CITY, 'UTF-16'],
  ['marked UTF-16BE', `${JSON_TYPE}; charset=utf-16`, utf16be(BOM + json), CITY, 'UTF-16'],
  ['UTF-16', `${FORM}; charset=utf-16le`, utf16le('city=Oslo'), 'UTF-16LE'],
  ['marked UTF-16', FORM, utf16le(`${BOM}city=Oslo`), NOT_UTF8],
  ['Latin-1', `${JSON_TYPE}; charset=iso-8859-1`, latin1(json), 'ISO-8859-1'],
  ['Latin-1', `${JSON_TYPE}; charset=windows-1252`, latin1(json), 'WINDOWS-1252'],
  ['UTF-8', `${JSON_TYPE}; charset=x-runes`, utf8(json), 'X-RUNES'],
  ['Latin-1', `${FORM}; charset=iso-8859-1`, utf8('city=Besan%E7on'), CITY, 'ISO-8859-1'],
  ['ASCII', `${FORM}; charset=iso-8859-1`, utf8('city=Oslo'), { city: 'Oslo' }],
  ['Latin-1', `${FORM}; charset=windows-1252`, utf8('city=Besan%E7on'), 'WINDOWS-1252'],
  ['Latin-1', JSON_TYPE, latin1(json), NOT_UTF8],
  ['unescaped Latin-1', FORM, latin1('city=Besançon'), NOT_UTF8],
];

const long = { city: 'ç€'.repeat(19_000) };
/** Its first chunk, of at most 64 kB, is all ASCII. */
const endingIn = (text: string) => ({ city: 'a'.repeat(80_000) + text });
const CASES_THAT_NEED_THE_BYTES: Case[] = [
  ['a real U+FFFD', JSON_TYPE, utf8('{"city":"\uFFFD"}'), { city: '\uFFFD' }],
  ['several chunks', JSON_TYPE, utf8(JSON.stringify(long)), long],
  ['a late real U+FFFD', JSON_TYPE, utf8(JSON.stringify(endingIn('\uFFFD'))), endingIn('\uFFFD')],
  ['late Latin-1', JSON_TYPE, latin1(JSON.stringify(endingIn('ç'))), NOT_UTF8],
  [
    'ASCII',
    `${JSON_TYPE}; charset=iso-8859-1`,
    utf8('{"city":"Oslo"}'),
    'ISO-8859-1',
    { city: 'Oslo' },
  ],
  ['Latin-1', `${JSON_TYPE}; charset=utf-8`, latin1(json), NOT_UTF8],
  ['Shift JIS that ends in a backslash byte', JSON_TYPE, latin1('{"city":"\x95\x5c"}'), NOT_UTF8],
  ['escaped Latin-1', FORM, utf8('city=Besan%E7on'), NOT_UTF8],
  ['UTF-16', FORM, utf16be('city=Oslo'), NOT_UTF8],
  ['UTF-16', JSON_TYPE, utf16be(json), 'UTF-16'],
  ['marked UTF-16', JSON_TYPE, utf16le(BOM + json), 'UTF-16'],
];

const post = (server, type: string, body: Buffer) =>
  request(server)
    .post('/')
    .set('Content-Type', type)
    .serialize((bytes) => bytes)
    .send(body);

const replyFor = (result: unknown) =>
  typeof result === 'string'
    ? { status: 415, body: { message: expect.stringContaining(result) } }
    : { status: 201, body: result };

@Controller()
class CityController {
  @Post() add(@Body(Needs({ city: 'str' })) body: object) {
    return body;
  }
}

describe.each(adapters)('encodings on %s', (adapter) => {
  describe.each([
    ['NeedsModule', () => [NeedsModule.forRoot()]],
    ['both modules', () => [NeedsModule.forRoot(), ErrorsModule.forRoot()]],
  ])('with %s', (_name, imports) => {
    let app;
    beforeAll(async () => {
      app = await startApp(adapter, { imports: imports(), controllers: [CityController] });
    });
    afterAll(() => app.close());

    it.each([...CASES, ...CASES_THAT_NEED_THE_BYTES])('%s as %s', async (...row) => {
      const [, type, body, onExpress, onFastify = onExpress] = row;
      const { status, body: answer } = await post(app.getHttpServer(), type, body);
      expect({ status, body: answer }).toMatchObject(
        replyFor(adapter === 'express' ? onExpress : onFastify),
      );
    });
  });
});

describe.each(adapters)('watching a body on %s', (adapter) => {
  it('loses none of it while earlier middleware waits', async () => {
    const metadata = { imports: [NeedsModule.forRoot()], controllers: [CityController] };
    const app = await startApp(adapter, metadata, (starting) =>
      starting.use((_req, _res, next) => setTimeout(() => next(), 20)),
    );
    const reply = await post(app.getHttpServer(), JSON_TYPE, utf8(json));
    await app.close();
    expect(reply.body).toEqual(CITY);
  });
});

describe('encodings on plain Express', () => {
  const app = express()
    .use(express.json(), express.urlencoded())
    .post('/', needs().body({ city: 'str' }), (req, res) => void res.status(201).json(req.body))
    .use(errorHandler());
  const server = app.listen(0, '127.0.0.1');
  afterAll(() => void server.close());

  it.each(CASES)('%s as %s', async (...[, type, body, result]) => {
    const { status, body: answer } = await post(server, type, body);
    expect({ status, body: answer }).toMatchObject(replyFor(result));
  });

  it('looks inside a compressed body', () =>
    post(server, JSON_TYPE, gzipSync(latin1(json)))
      .set('Content-Encoding', 'gzip')
      .expect(415));
});
