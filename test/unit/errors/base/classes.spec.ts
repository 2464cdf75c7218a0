import { types } from 'node:util';
import { BaseError, Http404Error, Http503Error } from 'nestjs-needs/core';

describe('a class', () => {
  it('makes native errors with the documented defaults', () => {
    const error = new (BaseError.subclass('PaperJamError'))();
    expect(types.isNativeError(error)).toBe(true);
    expect(error).toMatchObject({
      name: 'PaperJamError',
      message: 'An unexpected PaperJamError occurred.',
      code: 'PAPER_JAM',
      status: 500,
      statusCode: 500,
      expose: false,
      logLevel: 'error',
      captureStackTrace: true,
      mergeCause: false,
      headers: {},
      meta: {},
    });
    expect(Object.keys(error)).toEqual([]);
  });

  it.each([
    ['UserNotFound', 'USER_NOT_FOUND'],
    ['DNSLookupError', 'DNS_LOOKUP'],
    ['S3Timeout', 'S3_TIMEOUT'],
    ['ErrorBudgetError', 'ERROR_BUDGET'],
    ['Error', 'ERROR'],
  ])('named %s has the code %s', (name, code) => {
    expect(new (BaseError.subclass(name))().code).toBe(code);
  });

  it("inherits its parent's status and every option but the code", () => {
    const shared = {
      message: 'Sold out',
      explanation: 'None left.',
      response: 'Wait.',
      type: 'stock',
      expose: false,
      logLevel: 'warn' as const,
      problemType: 'https://example.com/sold-out',
    };
    const Parent = BaseError.subclass('SoldOut', {
      ...shared,
      code: 'S1',
      statusCode: 409,
      props: { a: 1, b: 1 },
      headers: { 'Retry-After': 5, 'X-A': 'a' },
    });
    const Child = Parent.subclass('Middle').subclass('SizeSoldOut', {
      props: { b: 2 },
      headers: { 'retry-after': 9 },
    });
    const error = new Child();
    expect(error).toMatchObject({ ...shared, code: 'SIZE_SOLD_OUT', status: 409, a: 1, b: 2 });
    expect(error.headers).toEqual({ 'retry-after': 9, 'X-A': 'a' });
    expect(new Parent().b).toBe(1);
  });

  it.each([
    [{ code: 410 }, 410],
    [{ code: 410, status: 422 }, 422],
    [{ code: 700 }, 404],
    [{ status: '451' }, 451],
  ])('with %j under a 404 has the number %d as status', (options, status) => {
    expect(new (Http404Error.subclass('Child', options as never))().status).toBe(status);
  });

  it("takes expose and logLevel from the instance's status", () => {
    expect(new BaseError('x', { status: 422 })).toMatchObject({ expose: true, logLevel: false });
    const error = new Http404Error('x', { status: 502 });
    expect(error).toMatchObject({ statusCode: 502, expose: false, logLevel: 'error' });
  });

  it.each([
    [{ defaultMessage: 'x' }, 'Use "message"'],
    [{ defaultResponse: 'x' }, 'Use "response"'],
    [{ loglevel: 'warn' }, 'Use "logLevel"'],
    [{ constructor: 1 }, '"constructor" is no class option'],
    [{ status: 200 }, '400 to 599'],
    [{ logLevel: 'loud' }, 'one of fatal'],
    [{ custom: class extends Error {} }, 'must extend BaseError'],
  ])('refuses the options %j', (options, remedy) => {
    const make = () => BaseError.subclass('Bad', options as never);
    expect(make).toThrow(TypeError);
    expect(make).toThrow(remedy);
  });

  it('is the same class after withProps', () => {
    expect(Http404Error.withProps<{ id: number }>()).toBe(Http404Error);
  });
});

describe('a plain extends', () => {
  it("takes its own name and keeps its parent's options and code", () => {
    class X extends Http404Error {}
    const error = new X();
    expect(error).toMatchObject({ name: 'X', code: 404, status: 404, message: 'Not Found' });
    expect(error.stack).toMatch(/^X: Not Found\n/);
  });

  it('may state an option as a field', () => {
    class Teapot extends BaseError {
      override status = 418;
    }
    expect(new Teapot()).toMatchObject({ statusCode: 418, expose: true });
  });

  it('keeps the name given to subclass when a minifier renames it', () => {
    class a extends Http404Error.subclass('NoSuchTray') {}
    expect(new a().name).toBe('NoSuchTray');
  });
});

describe('toString and toJSON', () => {
  const error = new Http503Error('Closed', {
    explanation: 'Stocktaking.',
    response: 'Come back.',
    props: { days: [1, 2], until: new Date(0), total: 5n, _pin: 1234 },
    meta: { shop: 4 },
    cause: new Error('inner'),
  });

  it('prints a line for each part', () => {
    expect(String(error).split('\n')).toEqual([
      'Http503Error: Closed',
      'Code: 503',
      'Explanation: Stocktaking.',
      'Response: Come back.',
      'days: [1,2]',
      'until: 1970-01-01T00:00:00.000Z',
      'total: 5',
    ]);
  });

  it('keeps arrays and dates, and has no stack, meta, cause or private prop', () => {
    expect(JSON.parse(JSON.stringify(error))).toEqual({
      name: 'Http503Error',
      message: 'Closed',
      code: 503,
      status: 503,
      explanation: 'Stocktaking.',
      response: 'Come back.',
      days: [1, 2],
      until: '1970-01-01T00:00:00.000Z',
      total: '5',
    });
  });
});
