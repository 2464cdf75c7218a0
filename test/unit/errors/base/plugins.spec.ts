import { BaseError } from 'nestjs-needs/core';

const probe = {
  name: 'probe' as const,
  getOptions: (options: object = {}, full: boolean) => ({ ...options, full }),
  isOptions: (value: unknown) => typeof value === 'object',
  instanceMethods: { look: (info, ...args: string[]) => ({ info, args }) },
  staticMethods: { survey: (info) => info },
};
const Root = BaseError.subclass('Root', { plugins: [probe], probe: { a: 1, b: 1, c: 1, d: 1 } });
const Child = Root.subclass('Child', { probe: { b: 2, c: 2, d: 2 } });
const Grandchild = Child.subclass('Grandchild');

describe('a plugin', () => {
  it("gets options layered as parent, class, instance, then a method's last argument", () => {
    const error = new Child('m', { probe: { c: 3, d: 3 } });
    const { info, args } = error.look('x', { d: 4 });
    expect(info.options).toEqual({ a: 1, b: 2, c: 3, d: 4, full: true });
    expect([info.error, info.ErrorClass, args]).toEqual([error, Child, ['x']]);
    expect(error.look('x', 'y').args).toEqual(['x', 'y']);
  });

  it('has each instance method as a static one that normalises', () => {
    expect(Child.look('text').info.error).toBeInstanceOf(Child);
  });

  it("gives static methods the class's family and any error's info", () => {
    const info = Child.survey({ d: 4 });
    expect(info.ErrorClasses).toEqual([Child, Grandchild]);
    expect(info.errorInfo(new Grandchild('m', { probe: { c: 3 } }))).toMatchObject({
      ErrorClass: Grandchild,
      options: { a: 1, b: 2, c: 3, d: 4 },
    });
  });

  it('finds no props, private or not, among the options that it may serialise', () => {
    const error = new Child('m', { props: { _pin: 1, id: 2 }, probe: { c: 3 } });
    expect(Child.survey().instancesData.get(error)).toEqual({ pluginsOpts: { probe: { c: 3 } } });
  });

  it("has the inner's options under mergeCause", () => {
    const Merging = Root.subclass('Merging', { mergeCause: true });
    const cause = new Child('inner', { probe: { c: 3, d: 3 } });
    const { options } = new Merging('outer', { cause, probe: { d: 4 } }).look().info;
    expect(options).toMatchObject({ b: 1, c: 3, d: 4 });
  });

  it('may add properties, and rewrite the message and the stack', () => {
    const properties = ({ error }) => ({
      message: `${error.message}!`,
      stack: 'x\n    at a',
      tag: 1,
    });
    const Tagged = BaseError.subclass('Tagged', { plugins: [{ name: 'stack', properties }] });
    expect(new Tagged('m')).toMatchObject({ message: 'm!', stack: 'Tagged: m!\n    at a', tag: 1 });
  });

  it('may override toJSON and parse', () => {
    const plugin = {
      name: 'own',
      instanceMethods: { toJSON: () => 1 },
      staticMethods: { parse: () => 2 },
    };
    const Own = BaseError.subclass('Own', { plugins: [plugin] });
    expect([JSON.stringify(new Own()), Own.parse()]).toEqual(['1', 2]);
  });

  it('checks its options, not yet full, as the class is made', () => {
    const getOptions = (_: unknown, full: boolean) => {
      throw new Error(`full is ${full}`);
    };
    const make = () => BaseError.subclass('Bad', { plugins: [{ name: 'picky', getOptions }] });
    expect(make).toThrow('Invalid "picky" options: full is false');
  });

  it.each([
    [{ plugins: [{}] }, 'with a name'],
    [{ plugins: [{ name: 'props' }] }, 'the name of an option'],
    [{ plugins: [{ name: 'probe' }] }, 'twice'],
    [{ plugins: [{ name: 'p', properties: 1 }] }, 'a function as properties'],
    [{ plugins: [{ name: 'p', staticMethods: { subclass() {} } }] }, 'cannot replace "subclass"'],
    [{ plugins: [{ name: 'p', staticMethods: { look() {} } }] }, 'as "probe" does'],
    [{ plugins: [{ name: 'p' }], p: 1 }, 'takes no options'],
  ])('is refused in %j', (options, fault) => {
    expect(() => Root.subclass('Bad', options as never)).toThrow(fault);
  });
});
