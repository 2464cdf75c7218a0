import { errorToJSON } from 'nestjs-needs/core';
import { createMasker } from '../../../src/untrusted/masking/masking.js';

const masked = (text) => errorToJSON(new Error(text)).message;
const inString = (json) => JSON.stringify({ body: JSON.stringify(json) });

describe('secrets in JSON text', () => {
  it.each<[unknown]>([['a"b\\'], [4821], [['a', ']']], [{ id: 'a', more: { b: '}' } }]])(
    'masks the value %j and nothing else, also in JSON inside JSON',
    (secret) => {
      for (const write of [JSON.stringify, inString]) {
        expect(masked(`Sent ${write({ a: 1, secret, b: 'c' })} twice`)).toBe(
          `Sent ${write({ a: 1, secret: '[redacted]', b: 'c' })} twice`,
        );
      }
    },
  );

  it.each(['{"password": "abc', '{"password": abc', '{"password": ["abc", '])(
    'masks the rest of %s, which is cut off',
    (text) => expect(masked(text)).toBe('{"password": "[redacted]"'),
  );
});

it('takes `key` for a secret only in a query or header', () => {
  const error = Object.assign(new Error('Missed'), { key: 'a', params: { key: 'b', page: 2 } });
  expect(errorToJSON(error)).toMatchObject({ key: 'a', params: { key: '[redacted]', page: 2 } });
});

describe('a Basic credential in text', () => {
  it.each([
    ['sent Basic dXNlcjpodW50ZXIy to it', 'sent Basic [redacted] to it'],
    ['Basic authentication failed', 'Basic authentication failed'],
    ['Basic Authentication failed', 'Basic Authentication failed'],
  ])('%p becomes %p', (message, masked) => {
    expect(errorToJSON(new Error(message)).message).toBe(masked);
  });
});

describe('a secret in text', () => {
  it.each([
    ['{"body":"client_secret=s3cret"}', '{"body":"client_secret=[redacted]"}'],
    ['{"body":"a=1\\u0026key\\u003ds3cret"}', '{"body":"a=1\\u0026key\\u003d[redacted]"}'],
    ["password=it's-s3cret&page=2", 'password=[redacted]&page=2'],
    ['password=a"b;c#d?e&page=2', 'password=[redacted]&page=2'],
    ['password="two words" page=2', 'password="[redacted]" page=2'],
    ['password=a","b&page=2', 'password=[redacted]&page=2'],
    ['{"pass\\u0077ord":1,"API key":2}', '{"pass\\u0077ord":"[redacted]","API key":"[redacted]"}'],
    ['Bearer: "s3cret"', 'Bearer: "[redacted]"'],
    ['user%5Bpass%5D=s3cret', 'user%5Bpass%5D=[redacted]'],
    ['Server=db;Password=s3cret;Database=shop', 'Server=db;Password=[redacted];Database=shop'],
    ['next=%2Fa%3Ftoken%3Ds3cret%26b%3D1', 'next=/a%3Ftoken%3D[redacted]%26b%3D1'],
    ["{ password: 'a b', page: 2 }", "{ password: '[redacted]', page: 2 }"],
    ["Map(1) { 'token' => 'a b' }", "Map(1) { 'token' => '[redacted]' }"],
    ['{"params":{"key":"a"},"key":"b"}', '{"params":{"key":"[redacted]"},"key":"b"}'],
    ['[["password","sesame"]]', '[["password","[redacted]"]]'],
    ['{"name":"Cookie","value":"a=1"}', '{"name":"Cookie","value":"[redacted]"}'],
    ['Cookie: a=1; b=2\r\nHost: shop', 'Cookie: [redacted]\r\nHost: shop'],
    ['authorization=Bearer s3cret', 'authorization=[redacted]'],
    ['Invalid token: eyJhbGci.a.b', 'Invalid token: [redacted]'],
    ['<a:Password>s3cret</a:Password>', '<a:Password>[redacted]</a:Password>'],
    ['name="password"\r\n\r\na b\r\n--', 'name="password"\r\n\r\n[redacted]\r\n--'],
    ['sent bearer s3cret to it', 'sent bearer [redacted] to it'],
    ['BEARER 1|s3cret', 'BEARER [redacted]'],
    ['basic YTpiYw==', 'basic [redacted]'],
    ['amqp://me:a/b"c@broker/shop', 'amqp://[redacted]@broker/shop'],
    ['"https:\\/\\/me:s3cret@shop"', '"https:\\/\\/[redacted]@shop"'],
  ])('%j becomes %j', (text, expected) => expect(masked(text)).toBe(expected));

  it.each([
    'Missing bearer token',
    'Bearer realm="shop"',
    'The basic subscription has ended',
    'Invalid token: expired',
    'TokenExpiredError: 2031-05-06',
    'password: expected at least 8 characters',
    'authorization: is required',
    'Missing "password", "email"',
    '{"max_tokens":5,"token_type":"mac"}',
    'at check (/srv/token.service.js:10:5)',
    'at /srv/node_modules/@shop/jwt.js:10:5',
  ])('is not seen in %j', (text) => expect(masked(text)).toBe(text));
});

describe('data', () => {
  const shown = (meta) => errorToJSON(Object.assign(new Error('No'), { meta })).meta;
  const R = '[redacted]';

  it.each([
    [{ sent: [['password', 'sesame']] }, { sent: [['password', R]] }],
    [{ rawHeaders: ['Host', 'a', 'Shop-Key', 'b'] }, { rawHeaders: ['Host', 'a', 'Shop-Key', R] }],
    [{ sent: ['Authorization', 'sesame'] }, { sent: ['Authorization', R] }],
    [{ sent: [{ name: 'Cookie', value: 'a' }] }, { sent: [{ name: 'Cookie', value: R }] }],
    [{ sent: new Headers({ cookie: 'a', host: 'b' }) }, { sent: { cookie: R, host: 'b' } }],
    [{ sent: new URLSearchParams('key=a&page=2') }, { sent: { key: R, page: '2' } }],
    [{ sent: new Map([['/a?sig=b&c', 1]]) }, { sent: { [`/a?sig=${R}&c`]: 1 } }],
    [{ sent: Object('token=a') }, { sent: `token=${R}` }],
    [{ token: 123456 }, { token: R }],
  ])('has its secret masked (%#)', (meta, expected) => expect(shown(meta)).toEqual(expected));

  it.each([
    { maxTokens: 5, usage: { total_tokens: 9 } },
    { tokenType: 'mac', tokenizer: 'bpe', cookieName: 'sid', secretary: 'Ann' },
    { withCredentials: true },
    { required: ['password', 'email'] },
    { stack: 'prod-eu' },
  ])('is kept: %j', (meta) => expect(shown(meta)).toEqual(meta));
});

it.each(['basic QZ7QZ7', 'bearer QZ7QZ7', 'db://me:QZ7QZ7@host', 'token: QZ7QZ7', 'a=key%3DQZ7'])(
  'leaves no half of the secret in %j, wherever it is cut',
  (text) => {
    for (let length = 1; length <= text.length; length++) {
      expect(createMasker().maskText(text, length)).not.toContain('Q');
    }
  },
);
