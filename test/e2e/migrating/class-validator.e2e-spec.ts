import { readFileSync } from 'node:fs';
import { STATUS_CODES } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import {
  BadRequestException,
  Body,
  Catch,
  Controller,
  Post,
  Query,
  ValidationPipe,
} from '@nestjs/common';
import { ErrorsModule, Needs, NeedsError, NeedsModule } from 'nestjs-needs';
import qs from 'qs';
import { adapters, startApp } from '../app.js';
import { PAIRS, VALUES } from './class-validator-pairs.js';

const page = readFileSync(new URL('../../../docs/migrating.md', import.meta.url), 'utf8');

// The set-up of that page.
const modules = () => [
  NeedsModule.forRoot({
    strict: false,
    nulls: 'drop',
    emails: 'everyday',
    fractions: 'reject',
    body: { coerce: false },
  }),
  ErrorsModule.forRoot({
    json: ({ status, message, errors }) => ({
      statusCode: status,
      error: STATUS_CODES[status],
      message: errors?.map((it) => `${it.pointer?.slice(1) ?? ''} ${it.message}`.trim()) ?? message,
    }),
  }),
];

const isNested = (value) => [value].flat(2).some((it) => it && typeof it === 'object');

/** The rows of the page's table of differences, and the requests that each is about. */
const DIFFERENCES: Record<string, (sent: { key: string; value; old; now }) => boolean> = {
  'Null for an optional key': ({ value, old, now }) => value === null && old !== 400 && now !== 400,
  'A blank in a query': ({ key, value, old }) => key.startsWith('Paging') && !value && old === 400,
  'Brackets in a query': ({ key, value, now }) =>
    key.startsWith('Paging') && isNested(value) && now === 400,
  'Odd numbers in a query': ({ key, value }) =>
    key === 'Paging.page' && [1e21, '1e2', '0x10'].includes(value),
  'A nested class that is missing, or in a list': ({ key, value, now }) =>
    ['Delivery.to', 'Route.stops'].includes(key) &&
    (value === undefined || Array.isArray(value)) &&
    now === 400,
  'A quoted name in an email address': ({ key, value }) =>
    key === 'SignUp.email' && value.startsWith('"'),
  'A UUID of no known version': ({ key, value }) =>
    key === 'Grant.user' && value.startsWith('1111'),
  "A numeric enum's names": ({ key, value }) => key === 'Grant.priority' && value === 'High',
  'A time with no zone, or no time': ({ key, value }) =>
    key === 'Meeting.startsAt' && /^[\d-]+(T[\d:]+)?$/.test(value),
  'A day that does not exist': ({ value, now }) =>
    String(value).startsWith('2031-02-30') && now === 400,
  'Whatever `new Date` takes': ({ key, value, now }) =>
    key === 'Reminder.at' && !String(value).startsWith('2031') && now === 400,
  'A URL without `http://` or `https://`': ({ key, value, now }) =>
    key === 'Webhook.url' && !/^https?:/.test(value) && now === 400,
  'A URL whose host has no dot': ({ key, value }) =>
    key === 'Webhook.url' && value.includes('//localhost'),
  'A JSON number for a decimal': ({ key, value }) =>
    key === 'Payment.amount' && typeof value === 'number',
};

function controllerOf([Class, definition, , part = 'body']: (typeof PAIRS)[number]) {
  const From = part === 'body' ? Body : Query;
  @Controller(Class.name)
  class PairController {
    @Post('old') old(@From() value: object) {
      return value;
    }
    @Post('now') now(@From(Needs(definition as never)) value: object) {
      return value;
    }
  }
  Reflect.defineMetadata('design:paramtypes', [Class], PairController.prototype, 'old');
  return PairController;
}

describe.each(adapters)('class-validator classes and their schemes, on %s', (adapter) => {
  const caught: unknown[] = [];
  let app;
  let url;
  beforeAll(async () => {
    app = await startApp(
      adapter,
      { imports: modules(), controllers: PAIRS.map(controllerOf) },
      (starting) =>
        starting.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true })),
    );
    url = await app.getUrl();
  });
  afterAll(() => app.close());

  async function send(path: string, input: object, part = 'body', base = url) {
    const query = part === 'query' ? qs.stringify(input, { arrayFormat: 'repeat' }) : '';
    const headers = { 'content-type': 'application/json' };
    const reply = await fetch(`${base}/${path}?${query}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(input),
    });
    return { status: reply.status, body: await reply.json() };
  }

  it('differ only as the migration page says, and in every way that it says', async () => {
    const unlisted: string[] = [];
    const seen = new Set<string>();
    for (const [{ name }, definition, valid, part] of PAIRS) {
      expect((await send(`${name}/now`, valid, part)).status).toBe(201);
      for (const key of [...Object.keys(definition).map((it) => it.replace(/_$/, '')), 'unknown']) {
        for (const value of key === 'unknown' ? [1] : VALUES) {
          const replies = await Promise.all(
            ['old', 'now'].map((way) => send(`${name}/${way}`, { ...valid, [key]: value }, part)),
          );
          const [old, now] = replies.map(({ status, body }) => (status === 201 ? body : status));
          if (isDeepStrictEqual(old, now)) continue;
          const row = Object.keys(DIFFERENCES).find((it) =>
            DIFFERENCES[it]!({ key: `${name}.${key}`, value, old, now }),
          );
          if (row) seen.add(row);
          else unlisted.push(JSON.stringify([name, key, value, old[key] ?? old, now[key] ?? now]));
        }
      }
    }
    expect(unlisted).toEqual([]);
    expect([...seen].sort()).toEqual(Object.keys(DIFFERENCES).sort());
    for (const row of seen) expect(page).toContain(`| ${row} `);
  }, 120_000);

  it("keep the shape of a failure's body, with the page's hook", async () => {
    const { body } = await send('Review/now', { stars: 9, text: '', isPublic: true });
    expect(body).toEqual({
      statusCode: 400,
      error: 'Bad Request',
      message: [expect.stringMatching(/^stars /), expect.stringMatching(/^text /)],
    });
  });

  it('reach different filters', async () => {
    const filterFor = (Class) => {
      @Catch(Class)
      class Filter {
        catch(_error, host) {
          caught.push(Class);
          host.switchToHttp().getResponse().status(400).send({});
        }
      }
      return new Filter();
    };
    const filtered = await startApp(
      adapter,
      { imports: modules(), controllers: [controllerOf(PAIRS[0])] },
      (starting) =>
        starting
          .useGlobalPipes(new ValidationPipe())
          .useGlobalFilters(filterFor(BadRequestException), filterFor(NeedsError)),
    );
    for (const way of ['old', 'now']) {
      await send(`SignUp/${way}`, {}, 'body', await filtered.getUrl());
    }
    await filtered.close();
    expect(caught).toEqual([BadRequestException, NeedsError]);
  });
});
