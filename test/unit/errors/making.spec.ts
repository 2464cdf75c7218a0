import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { BaseError, ErrorRegistry, Http400Error } from 'nestjs-needs/core';
import { createError, mergeError } from 'nestjs-needs/core';

const Torn = Http400Error.subclass('Torn');
const inner = new Error('inner');

describe('the constructor', () => {
  it('takes % as plain text', () => {
    expect(new Torn('100% %s').message).toBe('100% %s');
  });

  it('makes props of other keys in the object form only', () => {
    const error = new Torn({ message: 'm', status: 422, page: 3, props: { line: 4 } });
    expect({ ...error.toJSON() }).toMatchObject({ message: 'm', status: 422, page: 3, line: 4 });
    expect(new Torn('m', { page: 3 } as never)).not.toHaveProperty('page');
  });

  it.each([
    [[{ message: 'm', name: 'N' }], 'cannot set "name"'],
    [[{ message: 'm', code: 1 }], 'cannot set "code"'],
    [[{ message: 'm', stack: 's' }], 'cannot set "stack"'],
    [[{ page: 3 }], '{ props }'],
    [[inner], '{ cause: error }'],
    [[{ message: 'm' }, {}], 'no second argument'],
    [['m', 'an explanation'], 'is its options'],
    [['m', inner], 'is its options'],
  ])('refuses %j with the remedy', (args, remedy) => {
    expect(() => Reflect.construct(Torn, args)).toThrow(TypeError);
    expect(() => Reflect.construct(Torn, args)).toThrow(remedy);
  });

  it('keeps a private prop for code alone', () => {
    const error = new Torn('m', { props: { page: 3, _pin: 'p1n' } });
    expect(error['_pin']).toBe('p1n');
    expect(Object.keys(error)).toEqual(['page']);
    expect([inspect(error), String(error), JSON.stringify(error)].join()).not.toContain('p1n');
  });

  it('lets no prop replace a member or the prototype', () => {
    const props = JSON.parse(
      '{"status":200,"name":"N","message":"x","code":0,"stack":"s","title":"t","toJSON":1,"constructor":2,"__proto__":{"a":1}}',
    );
    const error = new Torn('m', { props });
    expect(error.constructor).toBe(Torn);
    expect(error.stack).toMatch(/^Torn: m/);
    expect(error.toJSON()).toMatchObject({ name: 'Torn', message: 'm', code: 'TORN', status: 400 });
    expect(error.toJSON()).not.toHaveProperty('title');
  });
});

describe('of', () => {
  const meta = { job: 7 };

  it.each([
    [[], 'Bad Request', undefined, {}],
    [['100%'], '100%', undefined, {}],
    [['%s has %03d', 'box', 7], 'box has 007', undefined, {}],
    [['%(a)s', { a: 'named' }], 'named', undefined, {}],
    [['50% off %y', 'x'], '50% off %y x', undefined, {}],
    [[null, 'plain'], 'plain', undefined, {}],
    [[inner], 'inner', inner, {}],
    [[inner, meta, 'both'], 'both', inner, meta],
    [[meta, inner, '%d', 2], '2', inner, meta],
    [[meta, '100%', inner], '100%', inner, meta],
  ])('reads %j', (args, message, cause, expectedMeta) => {
    const error = Torn.of(...args);
    expect(error).toBeInstanceOf(Torn);
    expect([error.message, error.cause, error.meta]).toEqual([message, cause, expectedMeta]);
  });
});

describe('normalize', () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  it('leaves an instance as it is, and wraps an error of any other class or realm', () => {
    const torn = new Torn();
    const foreign = runInNewContext('new RangeError("far")');
    expect(BaseError.normalize(torn, Http400Error)).toBe(torn);
    expect(BaseError.normalize(foreign, Torn)).toBeInstanceOf(Torn);
    expect(Torn.normalize(foreign).cause).toBe(foreign);
  });

  it.each([
    ['a string', 'text', 'text'],
    ['undefined', undefined, 'undefined'],
    ['null', null, 'null'],
    ['a symbol', Symbol('s'), 'Symbol(s)'],
    ['an object with a message', { message: 'said' }, 'said'],
    ['an object with no prototype', Object.create(null), 'Unreadable value'],
    ['a revoked proxy', revoked.proxy, 'Unreadable value'],
  ])('takes %s', (_, value, message) => {
    const error = Torn.normalize(value);
    expect([error.message, error.cause?.message]).toEqual([message, message]);
    expect(error.toJSON().message).toBe('Bad Request');
  });
});

describe('createError', () => {
  it.each([
    [undefined, 'Unspecified error'],
    [{ page: 1 }, 'Unspecified error'],
    ['said', 'said'],
    [['two', 'words'], 'two words'],
    [() => ({ message: 'late' }), 'late'],
  ])('takes %p', (options, message) => {
    expect(createError(options).message).toBe(message);
  });

  it('gives an error back as it is', () => {
    expect(createError(inner)).toBe(inner);
  });

  it('sets a name, a code, a status and props', () => {
    const fields = { name: 'Late', message: 'm', code: 'L', status: 408, minutes: 5 };
    expect(createError(fields).toJSON()).toEqual(fields);
    expect(createError(fields).stack).toMatch(/^Late: m\n/);
  });
});

describe('a stack', () => {
  class Plain extends Torn {}
  class Foreign extends Error {}
  const registry = new ErrorRegistry({ errors: [Torn, Foreign] });
  const message = 'two\nlines';

  it.each<[string, () => Error]>([
    ['new', () => new Torn(message)],
    ['new BaseError', () => new BaseError(message)],
    ['a plain extends', () => new Plain(message)],
    ['of', () => Torn.of(message)],
    ['normalize', () => Torn.normalize(message)],
    ['parse', () => Torn.parse({ message })],
    ['createError', () => createError(message)],
    ['mergeError', () => mergeError(inner, message)],
    ['registry.create', () => registry.create('torn', message)],
    ['registry.create of a foreign class', () => registry.create('foreign', message)],
    ['registry.merge', () => registry.merge(inner, 'torn', message)],
    ['registry.parse', () => registry.parse({ message })],
  ])('from %s has the name, the message and then the caller', (_, make) => {
    const error = make();
    const lines = error.stack!.split('\n');
    expect(lines.slice(0, 2)).toEqual([`${error.name}: two`, 'lines']);
    expect(lines[2]).toContain('making.spec.ts');
  });

  it("is each instance's own", () => {
    const [first, second] = [new Torn('first'), new Torn('second')];
    expect(first.stack).toMatch(/^Torn: first\n/);
    expect(second.stack).toMatch(/^Torn: second\n/);
  });

  it('has no frames without captureStackTrace, and other errors keep theirs', () => {
    const limit = Error.stackTraceLimit;
    const Cheap = Torn.subclass('Cheap', { captureStackTrace: false });
    expect([new Cheap('m').stack, Cheap.of('m').stack]).toEqual(['Cheap: m', 'Cheap: m']);
    expect(Error.stackTraceLimit).toBe(limit);
  });
});
