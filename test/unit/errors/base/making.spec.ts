import { runInNewContext } from 'node:vm';
import { BaseError, ErrorRegistry, Http400Error } from 'nestjs-needs/core';
import { createError, mergeError } from 'nestjs-needs/core';

const Torn = Http400Error.subclass('Torn');
const inner = new Error('inner');

describe('the constructor', () => {
  it('takes % as plain text', () => {
    expect(new Torn('100% %s').message).toBe('100% %s');
  });

  it('keeps its options when the caller reuses the object', () => {
    const options = { explanation: 'first', expose: false };
    const error = new Torn('m', options);
    Object.assign(options, { explanation: 'second', expose: true });
    expect(error).toMatchObject({ explanation: 'first', expose: false });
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
    [['m', runInNewContext('new Error()')], 'is its options'],
  ])('refuses %j with the remedy', (args, remedy) => {
    expect(() => Reflect.construct(Torn, args)).toThrow(TypeError);
    expect(() => Reflect.construct(Torn, args)).toThrow(remedy);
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
});
