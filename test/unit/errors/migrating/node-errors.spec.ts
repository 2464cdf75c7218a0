import { jest } from '@jest/globals';
import { Logger } from '@nestjs/common';
import { ErrorsService, Http402Error, Http404Error, nook } from 'nestjs-needs';

const errors = new ErrorsService();
const down = new Error('Socket closed');
const topFrame = (error) => error.stack.split('\n').find((line) => /^ +at /.test(line));

describe('ErrorsService', () => {
  it.each([
    ['internal', 500],
    ['forbidden', 403],
    ['request', 400],
    ['notFound', 404],
  ] as const)('makes %s errors with status %d', (type, status) => {
    const error = errors[type]('Shelf %s', 'B', down);
    expect(error).toMatchObject({ type, status, message: 'Shelf B', root: down });
    expect([error.isInternal(), error.isNotFound()]).toEqual([status === 500, status === 404]);
    expect(error.toJSON()).toEqual({
      name: `Http${status}Error`,
      code: status,
      status,
      message: 'Shelf B',
    });
    expect(topFrame(error)).toContain('node-errors.spec');
  });

  it('knows its own errors', () => {
    const values = [errors.notFound(), new ErrorsService().notFound(), new Http404Error(), null];
    expect(values.map((it) => errors.isCustomError(it))).toEqual([true, false, false, false]);
  });

  it('defines types, on itself alone', () => {
    const service = new ErrorsService();
    const older = service.request();
    const shop = service.defineErrorType('payment', { status: 402 }).defineErrorType('external');
    expect(shop.payment()).toBeInstanceOf(Http402Error);
    expect(shop.external()).toMatchObject({ name: 'ExternalError', status: 500, type: 'external' });
    expect([
      shop.payment().isPayment(),
      shop.payment().isExternal(),
      (older as ReturnType<typeof shop.request>).isPayment(),
    ]).toEqual([true, false, false]);
    expect(() => shop.with().when(true).payment('Declined')).toThrow('Declined');
    expect(['payment' in errors, 'isPayment' in errors.request()]).toEqual([false, false]);
    expect(shop.defineErrorType('payment', { status: 402 })).toBe(shop);
    expect(() => shop.defineErrorType('payment', { status: 409 })).toThrow('already defined');
  });

  it.each(['on', 'success', 'then', 'constructor', '__proto__', 'two words', ''])(
    'refuses the type %j',
    (type) => {
      expect(() => errors.defineErrorType(type)).toThrow('cannot be a type');
    },
  );

  it('tells listeners of their type, and logs those that fail', async () => {
    const log = jest.spyOn(Logger.prototype, 'error').mockImplementation(() => {});
    const [service, listener] = [new ErrorsService(), jest.fn()];
    service
      .on('request', () => {
        throw down;
      })
      .on('request', () => Promise.reject(down))
      .on('request', listener);
    const error = service.request('Odd');
    service.notFound();
    await Promise.resolve();
    expect(log.mock.calls.map(([line]) => line)).toEqual(
      Array(2).fill(expect.stringContaining('Socket closed')),
    );
    service.off('request', listener).request();
    expect(listener.mock.calls).toEqual([[error]]);
    await Promise.resolve();
    log.mockRestore();
  });

  it('reads and changes settings, and refuses bad ones', () => {
    const service = new ErrorsService();
    expect([service.stacks(), service.stacks(true), service.stacks(), errors.stacks()]).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(() => service.stacks('false' as never)).toThrow('true or false');
  });
});

describe('a chain', () => {
  it.each([
    [
      { type: 'internal', message: 'Lookup 7', root: down },
      (chain) => chain.on(down).internal('Lookup %d', 7).when(true).notFound(),
    ],
    [
      { type: 'notFound', message: 'No 7', root: undefined },
      (chain) => chain.on(null).internal().when(true).notFound('No %d', 7),
    ],
    [{ type: 'internal', root: down }, (chain) => chain.on(down)],
    [{ type: 'internal', root: down }, (chain) => chain.on(down).when(true).notFound()],
    [
      { type: 'forbidden' },
      (chain) =>
        chain
          .when(() => false)
          .request()
          .when(() => true)
          .forbidden(),
    ],
  ])('hands over its first hit alone: %j', (expected, check) => {
    const [callback, next] = [jest.fn(), jest.fn()];
    check(errors.with(callback)).success(next);
    expect(callback).toHaveBeenCalledTimes(1);
    expect(callback.mock.calls[0]![0]).toMatchObject(expected);
    expect(topFrame(callback.mock.calls[0]![0])).toContain('node-errors.spec');
    expect(() => check(errors.with()).success(next)).toThrow(
      expect.objectContaining({ type: expected.type }),
    );
    expect(next).not.toHaveBeenCalled();
  });

  it('gives the result of success when nothing is hit', () => {
    expect(
      errors
        .with()
        .on(undefined)
        .internal()
        .when(0)
        .notFound()
        .success(() => 'rye'),
    ).toBe('rye');
  });
});

describe('nook', () => {
  it('passes an error to the callback, and results to the next step', () => {
    const [callback, next] = [jest.fn(), jest.fn()];
    nook(callback, next)(down, 1);
    nook(callback, next)(null, 1, 2);
    expect([callback.mock.calls, next.mock.calls]).toEqual([[[down]], [[1, 2]]]);
  });

  it('calls back with known values', () => {
    const callback = jest.fn();
    nook(callback, 'rye', 2)(null, 'ignored');
    expect(callback.mock.calls).toEqual([[null, 'rye', 2]]);
  });
});
