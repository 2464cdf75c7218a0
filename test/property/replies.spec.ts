import { BadRequestException, HttpException } from '@nestjs/common';
import fc from 'fast-check';
import createError from 'http-errors';
import { Http409Error, Http503Error } from 'nestjs-needs';
import { adapters } from '../e2e/app.js';
import { startErrorsApp } from '../e2e/errors-app.js';
import { runs } from './runs.js';

class Foreign extends Error {}
const fail = () => {
  throw new Error('trap');
};

const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('<script>\r\n'.repeat(20_000)));
const data = fc.oneof(
  text,
  // None from 200 to 399: an HttpException may ask for those, and they are no error's status.
  fc.integer({ min: 0, max: 199 }),
  fc.integer({ min: 400, max: 700 }),
  fc.constantFrom(Symbol('odd'), fail, true, [null], [{ path: [0], message: 'odd', code: 1n }]),
  fc.anything({
    values: [fc.boolean(), fc.string(), fc.nat(199), fc.constantFrom(null, undefined, NaN, 0.5)],
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withTypedArray: true,
  }),
);
const status = fc.constantFrom(400, 404, 499, 500, 503);
const fields = fc.dictionary(fc.string(), data, { maxKeys: 3 });

// Each case is a function, so that fast-check never has to read or print a hostile value.
const plain: fc.Arbitrary<() => unknown> = fc.oneof(
  data.map((value) => () => value),
  text.map((message) => () => new Foreign(message)),
  data.map((cause) => () => new Error('outer', { cause })),
  fc.tuple(text, status).map((parts) => () => new HttpException(...parts)),
  fc.array(text, { maxLength: 3 }).map((messages) => () => new BadRequestException(messages)),
  fc.tuple(status, text).map((parts) => () => createError(...parts)),
  fc
    .tuple(fc.constantFrom(Http409Error, Http503Error), text, fields, fields)
    .map(([Class, message, props, headers]) => () => {
      return new Class(message, { props: { given: props }, meta: props, headers } as never);
    }),
);
const member = fc.constantFrom(
  ...'name message stack cause errors issues code status statusCode'.split(' '),
  ...'expose headers isBoom explanation logLevel problemType constructor toJSON'.split(' '),
);
const damage = fc.oneof(
  data.map((value) => ({ value })),
  fc.constant({ get: fail }),
  fc.constant({
    get() {
      return this;
    },
  }),
);
const damaged = fc.tuple(plain, member, damage).map(([make, key, descriptor]) => () => {
  const value = make();
  if (value instanceof Error) Reflect.defineProperty(value, key, descriptor);
  return value;
});
const trap = fc.constantFrom('get', 'has', 'ownKeys', 'getPrototypeOf');
const thrown = fc.oneof(
  plain,
  { arbitrary: damaged, weight: 4 },
  fc.tuple(plain, trap).map(
    ([make, name]) =>
      () =>
        new Proxy(Object(make()), { [name]: fail }),
  ),
  fc.array(fc.oneof(plain, damaged), { maxLength: 3 }).map((makers) => () => {
    return new AggregateError(makers.map((make) => make()));
  }),
);

const mediaRange = fc.tuple(
  fc.constantFrom(
    '*/*',
    'text/*',
    'text/html',
    'text/plain',
    'application/problem+json',
    'a/b+json',
  ),
  fc.constantFrom('', ';q=0', ';q=0.5', ';q=x', ';v="1,', ';'),
);
const accept = fc.oneof(
  fc.string(),
  fc.array(mediaRange, { maxLength: 4 }).map((all) => all.map((it) => it.join('')).join(',')),
);

const BODY_CHECKS = {
  'application/json': ({ body, status }) =>
    expect(body).toMatchObject({ status, name: expect.any(String), message: expect.any(String) }),
  'application/problem+json': ({ body, status }) =>
    expect(body).toMatchObject({ status, type: expect.any(String), detail: expect.any(String) }),
  'text/html': (reply) => {
    expect(reply.text).toMatch(/^<!doctype html>.*<\/html>\n$/s);
    expect(reply.text).not.toContain('<script');
  },
  'text/plain': (reply) => expect(reply.text).toMatch(/\nCode: /),
};

describe.each(adapters)('the filter on %s', (adapter) => {
  it.each([false, true])('answers any thrown value and any Accept (stacks: %s)', async (stacks) => {
    const t = await startErrorsApp(adapter, { stacks, errors: [Foreign] });
    const property = fc.asyncProperty(thrown, accept, async (make, header) => {
      const reply = await t.throwing(make()).set('Accept', header);
      expect(String(reply.status)).toMatch(/^[45]\d\d$/);
      expect(reply.headers).toMatchObject({
        'content-length': String(Buffer.byteLength(reply.text)),
        'x-content-type-options': 'nosniff',
        vary: expect.stringContaining('Accept'),
      });
      expect(Object.keys(BODY_CHECKS)).toContain(reply.type);
      BODY_CHECKS[reply.type](reply);
      for (const output of [reply, ...t.logs]) expect(output.text.length).toBeLessThan(200_000);
    });
    await fc.assert(property, { ...runs(100), endOnFailure: true }).finally(() => t.app.close());
  });
});
