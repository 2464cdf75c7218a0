import { traceIdOf } from '../../../src/failure/trace-id.js';

const id = '1234abcd'.repeat(4);
const parent = 'abcdef12'.repeat(2);

describe('the trace id of a request', () => {
  it.each([
    [`00-${id}-${parent}-01`, id],
    [`01-${id}-${parent}-01-more`, id],
    [`00-${id}-${parent}-01-more`, 'fallback'],
    [`ff-${id}-${parent}-01`, 'fallback'],
    [`00-${'0'.repeat(32)}-${parent}-01`, 'fallback'],
    [`00-${id}-${'0'.repeat(16)}-01`, 'fallback'],
    [`00-${id.toUpperCase()}-${parent}-01`, 'fallback'],
    [undefined, 'fallback'],
  ])('with the traceparent %p is %p', (traceparent, expected) => {
    expect(traceIdOf({ traceparent, 'x-request-id': 'fallback' })).toBe(expected);
  });

  it.each(['', 'two words', '<b>', 'a'.repeat(129)])('is not the x-request-id %p', (requestId) => {
    expect(traceIdOf({ 'x-request-id': requestId })).toBeUndefined();
  });
});
