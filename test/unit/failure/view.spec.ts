import {
  createError,
  ErrorRegistry,
  Http400Error,
  mergeError,
  NeedsError,
} from 'nestjs-needs/core';
import { viewOf } from '../../../src/failure/view/view-of.js';

describe('the view of a wrapped error', () => {
  const Merging = Http400Error.subclass('Merging', { mergeCause: true });
  const issues = [{ code: 'invalid-value', path: ['secret'], message: 'secret' }];
  class Foreign extends Error {
    status = 402;
  }
  const registry = new ErrorRegistry({ errors: [Foreign] });

  it.each([
    ['issues', mergeError(new NeedsError('secret', { issues }), { message: 'outer', status: 400 })],
    [
      'aggregated errors',
      new Merging('outer', {
        cause: new Http400Error('', { errors: [createError({ message: 'secret', status: 400 })] }),
      }),
    ],
    ['message', registry.merge(new Error('secret'), 'foreign')],
  ])("has none of the inner error's %s", (_, error) => {
    const view = viewOf(error, registry);
    expect(view.status).toBeLessThan(500);
    expect(JSON.stringify(view)).not.toContain('secret');
  });
});

describe("the view of an issue's details", () => {
  const detailsSeen = (details) => {
    const issues = [{ code: 'odd', path: [], message: 'is odd', details }];
    return viewOf(new NeedsError('', { issues, status: 400 })).errors![0]!.details;
  };
  const unreadable = Object.defineProperty({ min: 1 }, 'max', {
    enumerable: true,
    get() {
      throw new Error('secret');
    },
  });

  it.each([
    ['scalars and their lists', { min: 1, of: ['a', true] }, { min: 1, of: ['a', true] }],
    ['a list with a bigint', { of: [1, 2n] }, { of: [1, '2'] }],
    ['a number that JSON lacks', { max: Infinity }, { max: null }],
    ['a getter that throws', unreadable, { min: 1 }],
    ['an error', Object.assign(new Error('secret'), { token: 'secret' }), {}],
    ['an error inside', { why: new Error('secret') }, { why: {} }],
    ['a toJSON of their own', { token: 'secret', toJSON: () => ({ min: 1 }) }, { min: 1 }],
  ])('is safe JSON for %s', (_, details, expected) => {
    expect(detailsSeen(details)).toEqual(expected);
  });

  it('shares no list with the scheme, which a hook could otherwise change', () => {
    const of = ['a'];
    expect(detailsSeen({ of })!.of).not.toBe(of);
  });
});
