import { BaseError, Http400Error, errorToJSON, mergeError } from 'nestjs-needs/core';
import { viewOf } from '../../../../src/failure/view/view-of.js';

const Outer = Http400Error.subclass('Outer');
const Merging = Http400Error.subclass('Merging', { mergeCause: true });
const Narrow = Merging.subclass('Narrow', { props: { level: 'class' } });

function driverError() {
  const fields = {
    code: 'E_DISK',
    path: '/hidden',
    status: 401,
    expose: true,
    headers: { a: 'b' },
  };
  return Object.freeze(Object.assign(new Error('hidden text'), fields));
}

describe('a cause', () => {
  it.each([
    [undefined, 'Bad Request', 'inner', 'Bad Request && inner'],
    ['outer', 'outer', 'inner\nouter', 'outer && inner'],
    ['', 'inner', 'inner', 'inner'],
    ['outer:', 'outer: inner', 'outer: inner', 'outer: inner'],
    ['outer:\n', 'outer:\ninner', 'outer:\ninner', 'outer:\ninner'],
  ])('under the text %j', (text, message, merged, fullMessage) => {
    const cause = new Error('inner');
    expect(new Outer(text, { cause })).toMatchObject({ message, fullMessage });
    expect(new Merging(text, { cause }).message).toBe(merged);
  });
});

describe('an inner error whose every getter throws', () => {
  const cause = new Error('inner');
  for (const key of ['stack', 'name', 'message', 'code', 'errors', 'cause', 'path']) {
    Object.defineProperty(cause, key, { enumerable: true, get: () => JSON.parse('{') });
  }

  it.each<[string, () => BaseError]>([
    ['a cause', () => new Outer('outer', { cause })],
    ['mergeCause', () => new Merging('outer', { cause })],
    ['mergeError', () => mergeError(cause, 'outer')],
  ])('is wrapped by %s', (_, wrap) => {
    const error = wrap();
    expect([error.toJSON().message, errorToJSON(error).message]).toEqual(['outer', 'outer']);
    expect(error.fullStack).toContain('outer');
  });
});

describe('mergeError', () => {
  it("has the inner's properties, then the options', its cause and a description", () => {
    const cause = driverError();
    const error = mergeError(cause, { message: 'outer', job: 3 });
    expect(error).toMatchObject({ message: 'outer', code: 'E_DISK', path: '/hidden', job: 3 });
    expect([error.cause, error.description]).toEqual([cause, 'hidden text']);
    expect(mergeError(cause, { path: '/mine', code: 'MINE' })).toMatchObject({
      message: 'hidden text',
      path: '/mine',
      code: 'MINE',
    });
  });
});

describe.each([
  ['a foreign error', driverError],
  [
    'an error of ours',
    () =>
      Object.freeze(
        new Narrow('hidden text', { props: { path: '/hidden' }, explanation: 'hidden' }),
      ),
  ],
])('what comes from %s', (_, makeInner) => {
  it.each<[string, (cause: Error) => BaseError, string]>([
    ['no text', (cause) => new Outer('', { cause }), 'Bad Request'],
    ['a colon', (cause) => new Outer('Failed:', { cause }), 'Failed:'],
    ['of', (cause) => Outer.of(cause), 'Bad Request'],
    ['normalize', (cause) => Outer.normalize(cause), 'Bad Request'],
    ['mergeCause', (cause) => new Merging('Failed', { cause }), 'Failed'],
    [
      'mergeCause twice',
      (cause) => new Merging('', { cause: new Merging('', { cause }) }),
      'Bad Request',
    ],
    [
      'mergeError',
      (cause) => mergeError(cause, { status: 400 }),
      'An unexpected BaseError occurred.',
    ],
  ])('by %s is logged, but is in no reply, even after a round trip', (_, wrap, message) => {
    const error = wrap(makeInner());
    const log = errorToJSON(error);
    expect(JSON.stringify(log)).toMatch(/hidden text.*\/hidden|\/hidden.*hidden text/);
    for (const subject of [error, BaseError.parse(log)]) {
      expect(subject.message).toContain('hidden text');
      expect(viewOf(subject)).toMatchObject({ message, status: 400 });
      expect(subject.headers).toEqual({});
      expect(JSON.stringify([viewOf(subject), subject])).not.toMatch(/hidden|E_DISK/);
    }
  });
});

describe('a chain', () => {
  const LINKS = 20_000;
  const Cheap = BaseError.subclass('Cheap', { captureStackTrace: false });
  const CheapMerging = Cheap.subclass('CheapMerging', { mergeCause: true });

  function chain(wrap: (cause: Error) => Error): Error {
    let error = new Error('first');
    for (let link = 0; link < LINKS; link++) error = wrap(error);
    return error;
  }

  it('that is cyclic ends where it repeats', () => {
    const cause = new Error('inner');
    const error = new Outer('outer', { cause });
    cause.cause = error;
    expect([error.fullMessage, error.rootCause?.message]).toEqual(['outer && inner', 'inner']);
    expect(errorToJSON(error)).toMatchObject({ cause: { cause: '[Circular]' } });
  });

  it.each<[string, (cause: Error) => Error]>([
    ['plain', (cause) => new Cheap('link', { cause, meta: { a: 1 } })],
    ['quoting', (cause) => new Cheap('link:', { cause })],
    ['merged', (cause) => new CheapMerging('link', { cause })],
  ])('of 20,000 %s links is read, logged and revived', (_, wrap) => {
    const error = new Outer('last', { cause: chain(wrap) });
    expect(error.fullMessage).toContain('first');
    expect(error.rootCause?.message).toContain('first');
    expect(error.fullStack).toMatch(/^Outer: last/);
    const log = JSON.parse(JSON.stringify(errorToJSON(error)));
    expect(Outer.parse(log).message).toBe('last');
  });
});
