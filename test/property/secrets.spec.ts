import { inspect } from 'node:util';
import fc from 'fast-check';
import { errorToJSON, formatError, Http500Error } from 'nestjs-needs/core';
import { logLine, logStack } from '../../src/failure/error-log.js';
import { recordOf } from '../../src/failure/view/masked-record.js';
import { runs } from './runs.js';

// Each piece of a secret has `QZ`, which nothing else has and no encoding changes.
const PIECE = 'QZ7';
const secretWith = (...marks: string[]) =>
  fc
    .array(fc.constantFrom('', ...marks), { minLength: 1, maxLength: 6 })
    .map((between) => PIECE + between.map((mark) => mark + PIECE).join(''));
const anySecret = secretWith(...`"'\`\\&=;,:/?#@%+ \n{}[]<é`.split(''), '","', '%22');
const bareSecret = secretWith(...`"'\\=;,:/?#@%+{}[]é`.split('')).filter((it) => !/;\w+=/.test(it));
const credential = secretWith(...'.-_+/='.split(''));

const name = fc.constantFrom(
  ...'password PASSWORD client_secret accessToken X-Api-Key user[pwd] pin set-cookie'.split(' '),
);
const header = fc.constantFrom('Authorization', 'cookie', 'X-Auth-Token', 'Shop-Key');
const scheme = fc.mixedCase(fc.constantFrom('bearer', 'basic'));
const spelt = (first, second, ...spellings: ((a: string, b: string) => unknown)[]) =>
  fc
    .tuple<[string, string, (typeof spellings)[0]]>(first, second, fc.constantFrom(...spellings))
    .map(([a, b, spell]) => spell(a, b));

const plainData = fc.oneof(
  spelt(
    name,
    anySecret,
    (key, secret) => ({ page: 1, [key]: secret }),
    (key, secret) => ({ [key]: { inner: [secret] } }),
    (key, secret) => [[key, secret]],
    (key, secret) => [{ name: key, value: secret }],
  ),
  spelt(header, anySecret, (key, secret) => ({ rawHeaders: ['Host', 'shop', key, secret] })),
);
const collection = fc.oneof(
  spelt(
    name,
    anySecret,
    (key, secret) => new Map([[key, secret]]),
    (key, secret) => new URLSearchParams({ [key]: secret }),
    (key, secret) => new URL(`https://shop.test/?${new URLSearchParams({ [key]: secret })}`),
  ),
  spelt(header, credential, (key, secret) => new Headers({ [key]: secret })),
);
const innerText = fc.oneof(
  plainData.map((data) => JSON.stringify(data)),
  plainData.map((data) => JSON.stringify(data, null, 2)),
  spelt(
    name,
    anySecret,
    (key, secret) => inspect({ [key]: secret }),
    (key, secret) => String(new URLSearchParams({ a: '1', [key]: secret, b: '2' })),
    (_, secret) => `postgres://app:${encodeURIComponent(secret)}@db/shop`,
  ),
  spelt(name, bareSecret, (key, secret) => `${key}=${secret}&page=2`),
  spelt(header, bareSecret, (key, secret) => `Host: shop\r\n${key}: a ${secret}\r\nAccept: */*`),
  spelt(scheme, credential, (word, secret) => `${word} ${secret}`),
  credential.map((secret) => `redis://app:${secret}@cache`),
);
const wrapper = fc.constantFrom(
  (text) => JSON.stringify({ body: text }),
  (text) => `next=${encodeURIComponent(text)}&page=2`,
  (text) => `Sent ${text} twice`,
);
const text = fc
  .tuple(innerText, fc.array(wrapper, { maxLength: 2 }))
  .map(([inner, wrappers]) => wrappers.reduce((it, wrap) => wrap(it), inner) as string);

/** Text that lies across one of the lengths at which the log cuts. */
const nearCut = fc
  .tuple(text, fc.constantFrom(256, 1024, 2048, 32_768), fc.nat(150), fc.nat(40_000))
  .map(([it, cut, back, after]) => `${'.'.repeat(cut - back)} ${it} ${'.'.repeat(after)}`);
const longSecret = spelt(
  name,
  fc.integer({ min: 300, max: 30_000 }).map((count) => PIECE.repeat(count)),
  (key, secret) => JSON.stringify({ [key]: secret }),
  (key, secret) => `${key}=${secret}`,
  (_, secret) => `redis://app:${secret}@cache`,
);
const anyText = fc.oneof(text, nearCut, longSecret);

const filler = Array(5).fill('.'.repeat(40_000));
const error = fc.oneof(
  anyText.map((message) => new Error(message)),
  anyText.map((message) => new Http500Error('Failed:', { cause: new Error(message) })),
  fc
    .tuple(fc.oneof(anyText, plainData, collection), fc.boolean())
    .map(([sent, isFull]) => new Http500Error('No', { meta: { filler: isFull && filler, sent } })),
);

it('leaves no part of a secret in the log, however it is spelt and wherever it is cut', () => {
  const redact = ['pin'];
  const property = fc.property(error, (thrown) => {
    const record = recordOf(thrown, thrown, redact);
    const outputs = [
      logLine('GET / 500', record),
      logStack(record),
      JSON.stringify([record, errorToJSON(thrown, { stacks: true, redact })]),
      formatError(thrown, { redact }),
    ];
    expect(/.{0,80}QZ.{0,20}/.exec(outputs.filter((it) => it.includes('QZ')).join())?.[0]).toBe(
      undefined,
    );
  });
  fc.assert(property, runs(400));
});
