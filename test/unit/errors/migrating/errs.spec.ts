import { EventEmitter, once } from 'node:events';
import { jest } from '@jest/globals';
import {
  assertErrorType,
  boundary,
  createError,
  ErrorBoundary,
  ErrorRegistry,
  errorToJSON,
  handleError,
  Http404Error,
  HttpError,
  isErrorType,
  mergeError,
  parallel,
  tryCatch,
  tryCatchAsync,
} from 'nestjs-needs';

class OvenError extends Error {}
const burnt = new OvenError('Burnt');
const fail = (thrown) => () => {
  throw thrown;
};
const thrownBy = (fn) => (tryCatch(fn) as { error: AggregateError }).error;
const topFrame = (error) => error.stack.split('\n').find((line) => /^ +at /.test(line));

describe('createError and mergeError', () => {
  it.each([
    ['a string', 'No flour', { message: 'No flour' }],
    ['words', ['No', 'flour'], { message: 'No flour' }],
    [
      'an object',
      { message: 'No flour', status: 409, code: 'EMPTY', shelf: 3 },
      { message: 'No flour', status: 409, code: 'EMPTY', shelf: 3 },
    ],
    ['a function', () => ({ shelf: 3 }), { message: 'Unspecified error', shelf: 3 }],
  ])('makes an error from %s', (_, given, expected) => {
    expect(createError(given as never)).toMatchObject(expected);
  });

  it('merges properties, and keeps the inner error as the cause', () => {
    const inner = Object.assign(new Error('Too hot'), { code: 'EHEAT', degrees: 300 });
    const merged = mergeError(inner, { message: 'No bread', batch: 7 });
    expect(merged).toMatchObject({
      message: 'No bread',
      description: 'Too hot',
      code: 'EHEAT',
      degrees: 300,
      batch: 7,
      cause: inner,
    });
    expect(errorToJSON(inner)).toEqual({
      name: 'Error',
      message: 'Too hot',
      code: 'EHEAT',
      degrees: 300,
    });
  });

  it('makes a registered type until it is unregistered', () => {
    const registry = new ErrorRegistry().register('oven', OvenError);
    const error = registry.create('oven', { message: 'Cold', rack: 2 });
    expect(error).toBeInstanceOf(OvenError);
    expect(error.rack).toBe(2);
    expect(topFrame(error)).toContain('errs.spec');
    expect(registry.isRegisteredType(error, 'oven')).toBe(true);
    expect(registry.merge(new Error('Fuse'), 'oven')).toBeInstanceOf(OvenError);
    expect(registry.unregister('oven').create('oven')).not.toBeInstanceOf(OvenError);
  });
});

describe('handleError', () => {
  it('calls back at once', () => {
    const callback = jest.fn();
    expect(handleError(burnt, callback)).toBeUndefined();
    expect(callback.mock.calls).toEqual([[burnt]]);
  });

  it.each([
    ['a new emitter', () => handleError(burnt)],
    ['the given emitter', () => handleError(burnt, new EventEmitter())],
    [
      'the emitter when the callback is absent',
      () => handleError(burnt, undefined, new EventEmitter()),
    ],
  ])('emits later on %s', async (_, handle) => {
    expect((await once(handle(), 'error'))[0]).toBe(burnt);
  });

  it('does both, with one error made from a description', async () => {
    const [callback, emitter] = [jest.fn(), new EventEmitter()];
    handleError({ message: 'Flat', loaf: 4 }, callback, emitter);
    const [error] = await once(emitter, 'error');
    expect(error).toMatchObject({ message: 'Flat', loaf: 4 });
    expect(callback.mock.calls[0]![0]).toBe(error);
    expect(topFrame(error)).toContain('errs.spec');
  });
});

describe('a boundary', () => {
  it('collects errors, throws them as one, and can be used again', () => {
    const errors = boundary().add(burnt).add('Flat');
    errors.errors.pop();
    expect([errors.hasErrors(), errors.count]).toEqual([true, 2]);
    const thrown = thrownBy(() => errors.throwIfErrors('Bad batch'));
    expect(thrown).toBeInstanceOf(AggregateError);
    expect([thrown, ...thrown.errors].map((it) => it.message)).toEqual([
      'Bad batch',
      'Burnt',
      'Flat',
    ]);
    expect(() => errors.clear().throwIfErrors()).not.toThrow();
  });

  it.each([
    [{ maxErrors: 2 }, 2],
    [undefined, 1000],
  ])('with %j keeps %d and counts the rest', (options, kept) => {
    const errors = new ErrorBoundary(options);
    for (let i = 0; i < 1003; i++) errors.add(burnt);
    expect([errors.count, errors.dropped]).toEqual([kept, 1003 - kept]);
    expect(errors.toAggregateError().message).toBe('1003 errors occurred');
    expect(errors.clear().dropped).toBe(0);
  });

  it('traps what functions throw', async () => {
    const errors = boundary();
    expect(errors.trap(() => 1)).toEqual({ ok: true, value: 1 });
    expect(errors.trap(fail(burnt))).toEqual({ ok: false, error: burnt });
    expect(await errors.trapAsync(async () => 2)).toEqual({ ok: true, value: 2 });
    expect(await errors.trapAsync(() => Promise.reject(burnt))).toEqual({
      ok: false,
      error: burnt,
    });
    expect(errors.errors).toEqual([burnt, burnt]);
  });

  it.each([
    [
      'opening',
      function opening() {
        return boundary();
      },
    ],
    [
      'building',
      function building() {
        return new ErrorBoundary();
      },
    ],
    [
      'waiting',
      async function waiting() {
        return (await parallel([])).boundary;
      },
    ],
    ['reporting', () => boundary({ captureStack: false })],
  ])('has %s on top of its stack', async (name, make) => {
    const errors = (await make()).add(burnt);
    const thrown = thrownBy(function reporting() {
      errors.throwIfErrors();
    });
    expect(topFrame(thrown)).toContain(name);
    expect(thrown.stack).toMatch(/^AggregateError: 1 error occurred\n/);
  });

  it('names a misspelt option', () => {
    expect(() => boundary({ maxError: 1 } as never)).toThrow('Did you mean "maxErrors"?');
  });

  it('is filled by parallel, whose results keep their order', async () => {
    const { results, boundary: errors } = await parallel(
      [Promise.reject(burnt), Promise.resolve('rye'), Promise.reject(burnt)],
      { maxErrors: 1 },
    );
    expect(results.slice(0, 2)).toEqual([
      { status: 'rejected', reason: burnt },
      { status: 'fulfilled', value: 'rye' },
    ]);
    expect([errors.errors, errors.dropped]).toEqual([[burnt], 1]);
  });
});

describe('results and guards', () => {
  it.each([
    [burnt, 'Burnt'],
    ['Flat', 'Flat'],
    [undefined, 'undefined'],
  ])('gives a thrown %s as an error', async (thrown, message) => {
    const expected = { ok: false, error: expect.objectContaining({ message }) };
    expect(tryCatch(fail(thrown))).toEqual(expected);
    expect(await tryCatchAsync(fail(thrown))).toEqual(expected);
  });

  it('tells a class from others', () => {
    expect([new Http404Error(), burnt, null].map((it) => isErrorType(it, HttpError))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('asserts a class', () => {
    expect(assertErrorType(burnt, OvenError)).toBe(burnt);
    expect(() => assertErrorType(3, OvenError, 'No oven')).toThrow(
      new TypeError('No oven', { cause: 3 }),
    );
    const thrown = thrownBy(() => assertErrorType(new RangeError(), OvenError));
    expect(thrown.message).toBe('Expected OvenError, but got RangeError.');
    expect(topFrame(thrown)).toContain('errs.spec');
  });
});

describe('a type among the fields', () => {
  it('is readable, and is not sent', () => {
    const error = createError({ message: 'Card declined', status: 402, type: 'payment' });
    expect(error.type).toBe('payment');
    expect(error.toJSON()).not.toHaveProperty('type');
  });
});
