import { scheme } from 'nestjs-needs/core';
import { onBothPaths } from '../both-paths.js';

onBothPaths('an object whose unknown keys are dropped', () => {
  const parse = (input) => scheme({ id: 'int', role_: 'str' }, { strict: false }).parse(input);

  it.each([{ id: 1 }, { role: 'a', id: 1 }])('is handed back if it has none: %j', (input) => {
    expect(parse(input)).toBe(input);
  });

  it.each([
    ['one in the place of an absent key', { id: 1, other: 2 }],
    ['one before the known keys', { other: 2, id: 1 }],
    ['an undefined one', { id: 1, other: undefined }],
    ['an undefined known key', { id: 1, role: undefined }],
    ['one named constructor', { id: 1, constructor: Object }],
    ['an inherited key', Object.assign(Object.create({ role: 'admin' }), { id: 1 })],
    ['no prototype', Object.assign(Object.create(null), { id: 1 })],
  ])('is copied if it has %s', (_case, input) => {
    expect(parse(input)).toStrictEqual({ id: 1 });
  });

  it('finds its optional keys behind many unknown ones, and no inherited key', () => {
    const Patch = scheme({ a_: 'int', b_: 'int', c_: 'int' }, { strict: false });
    const input = { a: 1, v: 0, w: 0, x: 0, y: 0, z: 0, b: '2' };
    for (const given of [input, Object.assign(Object.create({ c: 3 }), input)]) {
      expect(Patch.parse(given)).toStrictEqual({ a: 1, b: 2 });
    }
  });

  it.each([false, 'keep'] as const)('still has the keys of a query nested under %p', (strict) => {
    const Search = scheme({ page_: 'int', tags_: 'str[]' }, { strict });
    expect(Search.parse({ page: '2', 'tags[]': 'a' }, { in: 'query' })).toEqual({
      page: 2,
      tags: ['a'],
    });
  });

  it('takes nothing from a polluted Object.prototype', () => {
    const Account = scheme({ id: 'int', role: 'str' }, { strict: false });
    Account.validate({ id: 1, role: 'user' });
    Reflect.set(Object.prototype, 'role', 'admin');
    const result = Account.validate({ id: 1, other: 2 });
    Reflect.deleteProperty(Object.prototype, 'role');
    expect(result).toMatchObject({ issues: [{ code: 'param-expected', path: ['role'] }] });
  });
});
