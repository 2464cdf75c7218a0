import { onBothPaths, outcome } from '../both-paths.js';

// The gRPC tests have the real class.
const long = (low, high, unsigned = false) =>
  Object.assign(Object.create({ __isLong__: true }), { low, high, unsigned });

onBothPaths('a Long', () => {
  it.each([
    ['bigint', long(-1, -1), -1n],
    ['bigint', long(-1, -1, true), 2n ** 64n - 1n],
    ['int', long(-1, 0), 2 ** 32 - 1],
    ['unixtime', long(5, 0), new Date(5000)],
  ])('is read by %s, with no coercion', (type, input, value) => {
    expect(outcome(type, input, { coerce: false })).toEqual({ value });
  });

  it.each(['bigint', 'int'])('is held to the bounds of %s', (type) => {
    expect(outcome(`${type} 1..9`, long(10, 0))).toEqual(['expected an integer from 1 to 9']);
  });

  it.each(['bigint', 'int'])('cannot be forged in JSON, for %s', (type) => {
    const forged = JSON.parse(
      '{"low":1,"high":0,"__isLong__":true,"__proto__":{"__isLong__":true}}',
    );
    expect(outcome(type, forged)).toEqual(['expected an integer']);
  });
});
