import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import {
  Body,
  Controller,
  DefaultValuePipe,
  Delete,
  Get,
  Headers,
  Param,
  Post,
  Query,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import express from 'express';
import { ErrorsModule, Needs, NeedsModule, scheme } from 'nestjs-needs';
import { errorHandler, needs } from 'nestjs-needs/express';
import { adapters, startApp } from './app.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const CHUNKED = { 'transfer-encoding': 'chunked' };

const Fields = scheme(
  {
    s_: 'str',
    i_: 'int[]',
    ok_: 'bool',
    prefs_: { ok: 'bool' },
    stock_: scheme.record('int'),
    rows_: scheme.list({ id: 'int', off_: 'int', ok_: 'bool' }),
  },
  { strict: false },
);
const Rows = scheme.list({ qty: 'int = 1' }, { min: 1 });
const Optional = scheme.field({ a: 'int' }, { optional: true });
const Tags = { 'X-Tag_': 'str[]', 'x-via_': 'str' } as const;
const trim = { transform: (value) => JSON.parse(JSON.stringify(value).replaceAll(' ', '')) };

@Controller()
class ReadingController {
  @Get('fields') query(@Query(Needs(Fields)) value: object) {
    return { value };
  }
  @Post('fields') body(@Body(Needs(Fields)) value: object) {
    return { value };
  }
  @Post('rows') rows(@Body(Needs(Rows)) value: object) {
    return { value };
  }
  @Post('optional') optional(@Body(Needs(Optional)) value: object) {
    return { value };
  }
  @Post('record') record(@Body(Needs(scheme.record('bool'))) value: object) {
    return { value };
  }
  @Get('tags') tags(@Needs.headers(Tags) value: object) {
    return { value };
  }
  @Get('files/*') file(@Param(Needs(scheme.record('str'))) params: object) {
    return { value: Object.values(params)[0] };
  }
  @Delete('items/:id') remove(
    @Param('id', Needs('int')) id: number,
    @Headers('content-type') type: string,
  ) {
    return { value: [id, type] };
  }
  @Delete('plain') plain() {
    return {};
  }
  @Get('default') fallback(
    @Query('s', new DefaultValuePipe(['open']), Needs('str[]')) value: string[],
  ) {
    return { value };
  }
  @Post('default') formFallback(
    @Body('s', new DefaultValuePipe(['open']), Needs('str[]')) value: string[],
  ) {
    return { value };
  }
  @Post('trimmed') trimmed(@Body(trim, Needs(Fields)) value: object) {
    return { value };
  }
  @Post('unwrapped') unwrapped(
    @Body({ transform: (form) => form.user }, Needs(Fields)) value: object,
  ) {
    return { value };
  }
  @Post('upload') @UseInterceptors(FileInterceptor('file')) upload(
    @Body(Needs(Fields)) value: object,
  ) {
    return { value };
  }
}

async function startNest(adapter, configure?) {
  const imports = [NeedsModule.forRoot(), ErrorsModule.forRoot()];
  const app = await startApp(adapter, { imports, controllers: [ReadingController] }, configure);
  return app.getHttpServer();
}

async function startPlain(configure?) {
  const need = needs();
  const app = express();
  configure?.(app);
  const echo = (pick) => (req, res) => void res.json({ value: pick(req) });
  const body = echo((req) => req.body);
  const server = app
    .use(express.json(), express.urlencoded())
    .get(
      '/fields',
      need.query(Fields),
      echo((req) => req.query),
    )
    .post('/fields', need.body(Fields), body)
    .post('/rows', need.body(Rows), body)
    .post('/optional', need.body(Optional), body)
    .post('/record', need.body(scheme.record('bool')), body)
    .get(
      '/tags',
      need.headers(Tags),
      echo(({ headers }) => ({ 'X-Tag': headers['X-Tag'], 'x-via': headers['x-via'] })),
    )
    .get(
      '/files/*path',
      need.params({ path: 'str' }),
      echo((req) => req.params.path),
    )
    .use(errorHandler({ log: () => {} }))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

/** Gives `send`, for a server that lives as long as the suite. A list as the body is sent piece by piece. */
function serving(start) {
  let server;
  beforeAll(async () => void (server = await start()));
  afterAll(() => void server.close());
  return async (line: string, headers = {}, body: string | Buffer | string[] = '') => {
    const [method, path] = line.split(' ');
    const { port } = server.address();
    const request = httpRequest({ host: '127.0.0.1', port, method, path, headers, agent: false });
    const replied = once(request, 'response');
    if (Array.isArray(body)) {
      request.flushHeaders();
      await setTimeout(20);
      for (const piece of body) request.write(piece);
    }
    request.end(Array.isArray(body) ? undefined : body);
    const [response] = await replied;
    const { value, message } = JSON.parse(Buffer.concat(await response.toArray()).toString());
    return response.statusCode < 300 ? value : `${response.statusCode} ${message}`;
  };
}

const refusal = (status: number, words: string) =>
  expect.stringMatching(new RegExp(`^${status} .*${words}`));
const startOn = (host, configure?) =>
  host === 'plain Express' ? startPlain(configure) : startNest(host, configure);

describe.each([...adapters, 'plain Express'])('reading a request on %s', (host) => {
  const send = serving(() => startOn(host));

  it.each([
    ['s=100%+caf%C3%A9', { s: '100% café' }],
    ['s=100%', { s: '100%' }],
    ['s=%25E9+%25', { s: '%E9 %' }],
    ['s=%EF%BF%BD', { s: '\uFFFD' }],
    ['stock[5%+%C3%A9]=1', { stock: { '5% é': 1 } }],
    ['s=a&utm=caf%E9', { s: 'a' }],
    ['s=caf%E9', refusal(400, 'UTF-8')],
    ['stock[caf%E9]=1', refusal(400, 'UTF-8')],
    ['ok=0&ok=1', refusal(400, 'true or false')],
    ['rows[][id]=1&rows[][id]=2&rows[][off]=50', refusal(400, 'an index for each row')],
  ])('the query %s', async (text, result) => {
    expect(await send(`GET /fields?${text}`)).toEqual(result);
  });

  it('a query is read whole or refused', async () => {
    const ones = (count: number) => send(`GET /fields?${'i=1&'.repeat(count)}ok=true`);
    const whole = (count: number) => ({ i: Array(count).fill(1), ok: true });
    const past = (value) => (host === 'fastify' ? value : refusal(400, 'fewer fields'));
    expect(await ones(999)).toEqual(whole(999));
    expect(await ones(1000)).toEqual(past(whole(1000)));
    expect(await send(`GET /fields?${'&'.repeat(1200)}ok=true`)).toEqual(past({ ok: true }));
  });

  const seeingBytes = (value) => (host === 'plain Express' ? refusal(415, '%25') : value);
  it.each([
    ['ok=0&ok=1', { ok: true }],
    ['prefs[ok]=true&prefs[ok]=false', { prefs: { ok: true } }],
    ['s=100%+caf%C3%A9', seeingBytes({ s: '100% café' })],
    ['s=100%+caf%C3%A9&stock[17]=2', seeingBytes({ s: '100% café', stock: { 17: 2 } })],
    ['s=100%25+caf%25C3%25A9&i=1&i=2', { s: '100% caf%C3%A9', i: [1, 2] }],
    ['s=caf%E9', refusal(415, 'UTF-8')],
    ['rows[][id]=1&rows[][id]=2&rows[][off]=50', refusal(400, 'an index for each row')],
  ])('the form %s', async (text, result) => {
    expect(await send('POST /fields', FORM, text)).toEqual(result);
  });

  describe.each([
    ['JSON', JSON_TYPE, ''],
    ['text', { 'content-type': 'text/plain' }, ''],
    ['CSV', { 'content-type': 'text/csv' }, ''],
    ['a form', FORM, ''],
    ['chunked JSON', { ...JSON_TYPE, ...CHUNKED }, []],
    ['a chunked form', { ...FORM, ...CHUNKED }, []],
    ['no type, chunked', CHUNKED, []],
  ])('an empty body as %s', (_type, headers, body) => {
    it.each([
      ['fields', {}],
      ['optional', undefined],
      ['rows', refusal(400, 'missing')],
    ])('is missing for /%s', async (route, result) => {
      expect(await send(`POST /${route}`, headers, body)).toEqual(result);
    });
  });

  it.each([
    ['an empty form for a record', 'record', FORM, '', {}],
    ['late JSON', 'fields', { ...JSON_TYPE, ...CHUNKED }, ['{"s":', '"é"}'], { s: 'é' }],
    ['chunks with no type', 'fields', CHUNKED, '{"s":"a"}', refusal(415, 'Content-Type')],
    ['late chunks with no type', 'fields', CHUNKED, ['{}'], refusal(415, 'Content-Type')],
    ['text for a record', 'record', { 'content-type': 'text/plain' }, 'a', refusal(415, 'text')],
    ['the JSON 5', 'fields', JSON_TYPE, '5', refusal(400, 'object')],
    ['the JSON null', 'fields', JSON_TYPE, 'null', refusal(400, 'object')],
    ['bad JSON', 'fields', JSON_TYPE, '{"__proto__"', refusal(400, 'not valid JSON')],
  ])('%s', async (_case, route, headers, body, result) => {
    expect(await send(`POST /${route}`, headers, body)).toEqual(result);
  });

  it.each(['{"__proto__":{},"s":"a"}', '{"constructor":{"prototype":{}},"s":"a"}'])(
    '%s is read, or refused for its key',
    async (json) => {
      const result = host === 'fastify' ? refusal(400, 'key "__proto__"') : { s: 'a' };
      expect(await send('POST /fields', JSON_TYPE, json)).toEqual(result);
    },
  );

  it.each([
    [{ 'x-tag': ['a', 'b, c'] }, { 'X-Tag': ['a', 'b, c'] }],
    [{ 'x-tag': 'a, b' }, { 'X-Tag': ['a, b'] }],
    [{ 'x-via': ['a', 'b'] }, { 'x-via': 'a, b' }],
  ])('the headers %j', async (headers, value) => {
    expect(await send('GET /tags', headers)).toEqual(value);
  });

  it('a wildcard is one path', async () => {
    expect(await send('GET /files/a/b.txt')).toBe('a/b.txt');
  });
});

describe.each(adapters)('a Nest route on %s', (adapter) => {
  const send = serving(() => startNest(adapter));

  it('takes a DELETE with a JSON type and no body, if it has a scheme', async () => {
    expect(await send('DELETE /items/4', JSON_TYPE)).toEqual([4, 'application/json']);
    const asEver = adapter === 'fastify' ? refusal(400, 'empty') : undefined;
    expect(await send('DELETE /plain', JSON_TYPE)).toEqual(asEver);
  });

  it.each([
    ['', ['open']],
    ['s=done', ['done']],
    ['s[]=done', ['done']],
    ['s%5B1%5D=b&s.0=a', ['a', 'b']],
  ])('shows a pipe before the scheme its key in "%s"', async (text, value) => {
    expect(await send(`GET /default?${text}`)).toEqual(value);
    expect(await send('POST /default', FORM, text)).toEqual(value);
  });

  it('checks what a pipe made of a whole form', async () => {
    const value = await send('POST /trimmed', FORM, 's=1%+%C3%A9&stock[17]=2+0');
    expect(value).toEqual({ s: '1%é', stock: { 17: 20 } });
  });

  it('refuses a stray % among more than 1,000 fields', async () => {
    const reply = await send('POST /fields', FORM, `${'i=1&'.repeat(1000)}s=1%+%C3%A9`);
    expect(reply).toEqual(adapter === 'fastify' ? refusal(400, '%25') : refusal(413, 'too many'));
  });

  it('finds one key in a large form', async () => {
    const form = `s[]=a&other=${'x'.repeat(20_000)}&s[]=b&so=c`;
    expect(await send('POST /default', FORM, form)).toEqual(['a', 'b']);
  });
});

describe.each(['express', 'plain Express'])("the app's own set-up on %s", (host) => {
  const send = serving(() =>
    startOn(host, (app) => {
      app.set('query parser', 'extended');
      app.use(express.raw({ type: 'application/octet-stream' }), (req, _res, next) => {
        req.raw = {};
        next();
      });
    }),
  );

  it('is not taken for Fastify', async () => {
    const latin1 = { 'content-type': `${FORM['content-type']}; charset=iso-8859-1` };
    expect(await send('POST /fields', FORM, 'stock[17]=2')).toEqual({ stock: { 17: 2 } });
    expect(await send('POST /fields', latin1, 's=caf%E9')).toEqual({ s: 'café' });
  });

  it.each(['fields', 'rows', 'record'])('has bytes for /%s refused', async (route) => {
    const reply = await send(
      `POST /${route}`,
      { 'content-type': 'application/octet-stream' },
      '{}',
    );
    expect(reply).toEqual(refusal(415, 'application/octet-stream'));
  });

  it.each([
    ['stock[17]=2&s=100%+%C3%A9', { stock: { 17: 2 }, s: '100% é' }],
    ['rows[][id]=1&rows[][id]=2', { rows: [{ id: 1 }, { id: 2 }] }],
    [`${'i=1&'.repeat(1200)}ok=true`, refusal(400, 'fewer fields')],
  ])('may nest a query with qs (%#)', async (text, result) => {
    expect(await send(`GET /fields?${text}`)).toEqual(result);
  });
});

describe('a form that Express has parsed', () => {
  const send = serving(() => startNest('express'));

  it('comes to a pipe with its undeclared keys nested', async () => {
    expect(await send('POST /unwrapped', FORM, 'user[s]=a')).toEqual({ s: 'a' });
  });

  it.each([
    ['stock.17=2', { stock: { 17: 2 } }],
    ['stock[a]=1&stock[17]=2', { stock: { a: 1, 17: 2 } }],
    // The interceptor closes the gaps of multer's lists, so this arrives as `['2']`.
    ['stock[17]=2', refusal(400, 'an object')],
    ['rows[0][id]=1&rows[0][ok]=0&rows[0][ok]=1', { rows: [{ id: 1, ok: true }] }],
    ['i[900]=2&i[3]=1', { i: [1, 2] }],
    ['rows[4][id]=1&rows[9].id=2', { rows: [{ id: 1 }, { id: 2 }] }],
    ['prefs[ok]=0&prefs[ok]=1&ok=0&ok=1', { ok: true, prefs: { ok: true } }],
    ['s=caf\xE9', refusal(415, 'UTF-8')],
  ])('behind FileInterceptor reads %s', async (text, result) => {
    const parts = text.split('&').map((field) => {
      const [name, value] = field.split('=');
      return `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
    });
    const body = Buffer.from(`${parts.join('')}--b--\r\n`, 'latin1');
    const type = { 'content-type': 'multipart/form-data; boundary=b' };
    expect(await send('POST /upload', type, body)).toEqual(result);
  });
});
