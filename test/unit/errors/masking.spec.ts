import { errorToJSON } from 'nestjs-needs/core';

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
