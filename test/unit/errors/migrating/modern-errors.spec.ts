import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { BaseError, Http400Error } from 'nestjs-needs/core';
import { ownErrors } from '../../../../src/errors/base/faces.js';

const Torn = Http400Error.subclass('Torn');
const Outer = Http400Error.subclass('Outer');
const Merging = Http400Error.subclass('Merging', { mergeCause: true });
const Narrow = Merging.subclass('Narrow', { props: { level: 'class' } });

describe('classes and properties', () => {
  const Shop = BaseError.subclass('Shop', { props: { open: true, till: 1 } });
  const Till = Shop.subclass('Till', { props: { till: 2 } });

  it('an error is an instance of its ancestors, and of no sibling', () => {
    const classes = [Till, Shop, BaseError, Error, Shop.subclass('Shelf')];
    expect(classes.map((Class) => new Till() instanceof Class)).toEqual([
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  it("an error has its parent's props, its class's and its own", () => {
    const entries = Object.entries(new Till('m', { props: { coins: 0 } }));
    expect(Object.fromEntries(entries)).toEqual({ open: true, till: 2, coins: 0 });
  });

  it('keeps a private prop for code alone', () => {
    const error = new Torn('m', { props: { page: 3, _pin: 'p1n' } });
    expect(error['_pin']).toBe('p1n');
    expect(Object.keys(error)).toEqual(['page']);
    expect([inspect(error), String(error), JSON.stringify(error)].join()).not.toContain('p1n');
  });
});

describe('mergeCause', () => {
  it("takes the inner's frames, properties and errors, and has no cause", () => {
    const cause = Object.assign(new AggregateError(['a'], 'inner\n    at no frame'), {
      path: '/p',
    });
    const error = new Merging('outer', { cause, errors: ['b'] });
    expect(error).not.toHaveProperty('cause');
    expect(error).toMatchObject({ path: '/p', errors: [{ message: 'a' }, { message: 'b' }] });
    expect(error.stack!.split('\n').slice(0, 4)).toEqual([
      'Merging: inner',
      '    at no frame',
      'outer',
      cause.stack!.split('\n')[2],
    ]);
    expect(ownErrors(error)).toEqual(['b']);
  });

  it("keeps the inner's class under an ancestor only", () => {
    const cause = new Narrow('inner', { props: { level: 'instance' } });
    const kept = new Merging('outer', { cause });
    expect(kept).toBeInstanceOf(Narrow);
    expect(kept).toMatchObject({ name: 'Narrow', code: 'NARROW', level: 'instance' });
    expect(kept.toJSON().level).toBe('class');
    expect(new (Merging.subclass('Sibling'))('outer', { cause }).name).toBe('Sibling');
  });

  it('takes the options of an inner error of ours, and the outer wins', () => {
    const options = {
      status: 409,
      headers: { a: '1', b: '1' },
      meta: { m: 1 },
      props: { p: 1, q: 1 },
    };
    const cause = new Outer('inner', options);
    const error = new Merging('outer', { cause, headers: { b: '2' }, props: { q: 2 } });
    expect(error).toMatchObject({
      status: 409,
      headers: { a: '1', b: '2' },
      meta: { m: 1 },
      p: 1,
      q: 2,
    });
  });
});

describe('wrapping a message', () => {
  it('appends or prepends at each level', () => {
    const first = new Merging('Saving failed.', { cause: new Narrow('Disk full.') });
    expect(new Merging('Export:', { cause: first }).message).toBe(
      'Export: Disk full.\nSaving failed.',
    );
  });
});

describe('a cause', () => {
  it('and each of errors is normalised', () => {
    const error = new Outer('m', { cause: 'text', errors: [4, { message: 'm', name: 'Odd' }] });
    expect([error.cause, ...error.errors!].map(String)).toEqual([
      'Error: text',
      'Error: 4',
      'Odd: m',
    ]);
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

describe('a top-level handler', () => {
  it.each([
    [new Narrow('known'), 'Narrow'],
    [new TypeError('a bug'), 'Surprise'],
    [42, 'Surprise'],
  ])('gives %p the class %s', (thrown, name) => {
    expect(Merging.normalize(thrown, Merging.subclass('Surprise')).name).toBe(name);
  });
});

describe('plugins', () => {
  const desk = {
    name: 'desk' as const,
    getOptions: (floor: number = 0) => floor,
    properties: ({ options }: { options: number }) => ({ floor: options }),
  };

  it("belong to a class and its descendants, and a child's options stay its own", () => {
    const Office = Torn.subclass('Office', { plugins: [desk], desk: 1 });
    const Attic = Office.subclass('Attic', { desk: 9 });
    expect([new Office().floor, new Attic().floor]).toEqual([1, 9]);
    expect(new Torn()).not.toHaveProperty('floor');
  });
});

describe('custom logic', () => {
  it('runs a custom constructor, for its descendants too', () => {
    const Priced = BaseError.subclass('Priced', {
      custom: class extends BaseError {
        currency = 'EUR';
        constructor(message, options?) {
          super(`${message} (${options?.price})`, options);
        }
      },
    });
    const error = new (Priced.subclass('Dear'))('Too dear', { price: 9 });
    expect(error).toMatchObject({ name: 'Dear', message: 'Too dear (9)', currency: 'EUR' });
    expect(error).not.toHaveProperty('price');
  });
});
