import {
  createError,
  ErrorRegistry,
  Http400Error,
  mergeError,
  NeedsError,
} from 'nestjs-needs/core';
import { viewOf } from '../../../src/http/view/view-of.js';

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
