// What code that was written for another error library takes for granted.
import { inspect } from 'node:util';
import { BaseError, ErrorRegistry, Http400Error, Http404Error } from 'nestjs-needs/core';
import { createError, errorToJSON, formatError, mergeError, nook } from 'nestjs-needs/core';
import { viewOf } from '../../../../src/failure/view/view-of.js';

const Merging = BaseError.subclass('Merging', { mergeCause: true });

describe('a static method that is passed on', () => {
  const plugin = {
    name: 'kind' as const,
    instanceMethods: { kindOf: ({ error }) => error.name },
    staticMethods: { kind: ({ ErrorClass }) => ErrorClass.name },
  };
  const Made = Merging.subclass('Made', { plugins: [plugin] });
  class Extended extends Made {}

  it.each([Made, Made.subclass('Below'), Extended])('keeps its class: %p', async (Class) => {
    const loose = Class as unknown as Record<string, (...args) => typeof Made & Error>;
    const { subclass, withProps, of, normalize, parse, kind, kindOf } = loose;
    const made = [
      await Promise.reject('no').catch(normalize),
      ...['a', 'b'].map(normalize),
      of('no'),
      parse({ message: 'no' }),
      new (subclass('Child'))(),
      new (withProps())(),
    ];
    for (const error of made) expect(error).toBeInstanceOf(Class);
    expect([kind(), kindOf('no')]).toEqual([Class.name, Class.name]);
    expect(of('no').stack!.split('\n')[1]).toContain('habits.spec.ts');
    expect(Class.normalize).toBe(normalize);
  });

  it('may still be called on another class, overridden or replaced', () => {
    class Own extends Http404Error {
      static override of(...args: unknown[]) {
        return super.of('Own: %s', ...args);
      }
    }
    expect(BaseError.of.call(Own, 'no')).toBeInstanceOf(Own);
    expect(Own.of('no')).toMatchObject({ name: 'Own', message: 'Own: no' });
    Own.parse = (() => 'replaced') as never;
    expect([Own.parse({}), Http404Error.parse({}).status]).toEqual(['replaced', 404]);
  });
});

describe('an error that is wrapped in its ancestor', () => {
  const tag = Symbol('tag');
  class Query extends Merging {
    #sql: string;
    [tag] = 'tagged';
    constructor(sql: string) {
      super('Bad query');
      this.#sql = sql;
    }
    get sql() {
      return this.#sql;
    }
    set sql(sql) {
      this.#sql = sql;
    }
    #first() {
      return this.#sql.split(' ')[0];
    }
    async verb() {
      return this.#first();
    }
    shout() {
      return this.message.toUpperCase();
    }
  }

  it.each([1, 3])('%d times has its private and hidden fields', async (times) => {
    const inner = new Query('SELECT 1');
    let error = inner;
    for (let i = 0; i < times; i++) error = new Merging('No:', { cause: error }) as Query;
    expect(error).toBeInstanceOf(Query);
    expect([error.sql, await error.verb(), error[tag]]).toEqual(['SELECT 1', 'SELECT', 'tagged']);
    expect(error.shout()).toBe(`${'NO: '.repeat(times)}BAD QUERY`);
    error.sql = 'SELECT 2';
    expect([error.sql, inner.message]).toEqual(['SELECT 2', 'Bad query']);
    expect(Object.keys(error)).toEqual([]);
  });

  it("does not run its own class's plugins again", () => {
    let runs = 0;
    const plugin = { name: 'count', properties: () => ({ run: ++runs }) };
    const Counted = Merging.subclass('Counted', { plugins: [plugin] });
    expect(new Merging('outer', { cause: new Counted() })).toMatchObject({ run: 1 });
    expect(runs).toBe(1);
  });
});

describe('wrapping', () => {
  it.each([
    ['Failed: ', 'x', 'Failed: x'],
    ['Failed: \n', 'x', 'Failed:\nx'],
    [' ', 'x', 'x'],
    ['Failed:', '', 'Failed:'],
  ])('joins %j and %j', (outer, inner, message) => {
    const cause = new Error(inner);
    expect(new Merging(outer, { cause }).message).toBe(message);
    expect(new Http400Error(outer, { cause }).message).toBe(message);
    expect(viewOf(new Http400Error(outer, { cause })).message).not.toContain('x');
  });

  it('names a merged error, and its causes, to a developer', () => {
    const inner = new RangeError('Too far', { cause: new SyntaxError('Deep') });
    const error = Merging.normalize(inner);
    for (const subject of [error, BaseError.parse(errorToJSON(error, { stacks: true }))]) {
      for (const text of [subject.fullStack, formatError(subject), inspect(subject)]) {
        expect(text).toMatch(/RangeError: Too far[^]*SyntaxError: Deep/);
      }
      expect(subject.fullMessage).toBe('Too far && Deep');
    }
  });

  it.each([BaseError, Merging])("merges a foreign cause's meta into %p", (Class) => {
    const deep = Object.assign(new Error('deep'), { meta: { a: 0, c: 3 } });
    const cause = Object.assign(new Error('inner', { cause: deep }), { meta: { a: 1, b: 1 } });
    expect(new Class('outer', { cause, meta: { b: 2 } }).meta).toEqual({ a: 1, b: 2, c: 3 });
  });
});

describe('mergeError', () => {
  const gone = createError({ status: 404, message: 'hidden' });
  const registry = new ErrorRegistry({ errors: [Http400Error.subclass('Stated'), Merging] });

  it.each([
    ['one of ours', mergeError(gone, { id: 1 }), 404],
    ['a class with no status', registry.merge(gone, 'merging'), 404],
    ['an option', mergeError(gone, { statusCode: 409 }), 409],
    ['a code', mergeError(gone, { code: 410 }), 410],
    ['a class with a status', registry.merge(gone, 'stated'), 400],
    ['a foreign error', mergeError(Object.assign(new Error('hidden'), { status: 404 })), 500],
  ])('has the right status with %s', (_, error, status) => {
    expect(error.status).toBe(status);
    expect(JSON.stringify(viewOf(error as BaseError))).not.toContain('hidden');
  });

  it('stays unexposed', () => {
    expect(mergeError(new Http404Error('m', { expose: false }), { id: 1 }).expose).toBe(false);
  });
});

describe('data of an unusual kind', () => {
  it("is kept in createError's errors", () => {
    const errors = [{ field: 'email' }, { field: 'age', message: 'Too low' }];
    const error = createError({ status: 400, errors });
    expect([error.errors, errorToJSON(error).errors]).toEqual([errors, errors]);
  });

  it.each([BaseError, Merging])('may be a Set of errors in %p', (Class) => {
    const part = new Error('part');
    const options = { errors: new Set([part]) as never, cause: new AggregateError([]) };
    expect(new Class('m', options).errors).toEqual([part]);
  });

  it.each([
    ['meta', 'ab'],
    ['meta', [1, 2]],
    ['meta', new Map([['a', 1]])],
    ['errors', { email: 'Taken' }],
    ['errors', 5],
    ['props', 'ab'],
    ['headers', 'ab'],
    ['status', 'failed'],
    ['statusCode', 200],
  ])('is kept in meta: %s as %p', (key, value) => {
    const options = { [key]: value };
    const merged = new Merging('m', { ...options, cause: new AggregateError([]) });
    for (const error of [createError(options), new BaseError('m', options), merged]) {
      expect([error.meta, error.props, error.headers]).toEqual([options, {}, {}]);
    }
  });

  it.each(['root', 'rootCause', 'fullMessage', 'fullStack'])('may be a prop named %s', (key) => {
    const error = new Http400Error('m', { props: { [key]: '/srv' }, cause: new Error('inner') });
    for (const holder of [error, error.toJSON(), errorToJSON(error)]) {
      expect(holder[key]).toBe('/srv');
    }
  });
});

describe('the console', () => {
  it('shows the stack, code, status, props and meta, masked', () => {
    const cause = Object.assign(new Error('password=hunter2'), { token: 'hunter2' });
    const meta = { tenant: 'north', apiKey: 'hunter2' };
    const error = new Http404Error('Gone', { props: { id: 7, _pin: 'hunter2' }, meta, cause });
    cause.cause = error;
    const shown = inspect(error, { depth: null });
    expect(shown).toMatch(/^Http404Error: Gone\n +at .*habits\.spec\.ts/);
    for (const part of ['code: 404', 'status: 404', 'id: 7', "tenant: 'north'", '[cause]: Error']) {
      expect(shown).toContain(part);
    }
    expect(shown).not.toContain('hunter2');
  });
});

it("calls a plugin's hooks with no this", () => {
  const receivers = new Set<unknown>();
  function hook(this: unknown, _given: never) {
    receivers.add(this);
    return {} as never;
  }
  const methods = { instanceMethods: { one: hook }, staticMethods: { all: hook } };
  const plugin = { name: 'p', getOptions: hook, isOptions: hook, properties: hook, ...methods };
  const Class = BaseError.subclass('Hooked', { plugins: [plugin] });
  new Class().one();
  Class.all(1 as never);
  expect([...receivers]).toEqual([undefined]);
});

it('names a class by what it gives to subclass, whatever the length of its own name', () => {
  class Bad extends BaseError.subclass('Other') {}
  class Bad2 extends BaseError.subclass('Other') {}
  class B extends Bad2 {}
  expect([Bad, Bad2, B].map((Class) => new Class().name)).toEqual(['Other', 'Other', 'B']);
});

it('passes the results through nook when it has no values', () => {
  const calls: unknown[][] = [];
  nook((...args: unknown[]) => calls.push(args))(null, 'row', 2);
  expect(calls).toEqual([[null, 'row', 2]]);
});
