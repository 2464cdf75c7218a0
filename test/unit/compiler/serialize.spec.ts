import { NeedsError, scheme, SchemeError, tryCatch } from 'nestjs-needs/core';
import { z } from 'zod';
import { serializerFor } from '../../../src/compiler/serializer.js';
import { onBothPaths } from '../both-paths.js';
import { unhandledAfter } from '../unhandled.js';

const ISO = '2031-05-06T07:08:09.123Z';
const AT = new Date(ISO);
const SECONDS = AT.getTime() / 1000;
const standsFor = (json) => ({ hash: 'secret', toJSON: () => json });
const User = scheme({ id: 'int' });
const row = { id: 1, hash: 'secret' };

/** What is left of the value, and the place of each misfit. */
function serialized(definition, given) {
  const { value, misfits } = serializerFor(scheme(definition)['~tree'])(given);
  return [value, ...misfits.map(({ path }) => path.join('.'))];
}

/** Code is generated for keys and items, so each case is tried as both, and as the whole. */
const everywhere = (definition, given) => [
  serialized(definition, given),
  serialized({ key: definition }, { key: given }),
  serialized(scheme.list(definition), [given]),
];

class Collection {
  owner = row;
  constructor(readonly items) {}
  *[Symbol.iterator]() {
    yield* this.items;
  }
}

const Cat = { kind: ['cat'], lives: 'int' };
const Dog = { kind: ['dog'], tricks: 'str[]' };

const TAKEN: [unknown, unknown, unknown][] = [
  ['int 0..9', 10, 10],
  ['int', '12', 12],
  ['int', '12.00', 12],
  ['int', -12n, -12],
  ['float', '12.50', 12.5],
  ['float', standsFor('1e-7'), 1e-7],
  ['float', '0.00000010', 1e-7],
  ['bigint', 2n ** 70n, '1180591620717411303424'],
  ['bigint', '9007199254740993', '9007199254740993'],
  ['bigint', 5, '5'],
  ['bigint', standsFor('1.5e+21'), '1500000000000000000000'],
  ['decimal2 0..1', '12.500', '12.500'],
  ['decimal', standsFor('-1.25e-8'), '-0.0000000125'],
  ['decimal', 0.1, '0.1'],
  ['decimal', 7n, '7'],
  ['bool', false, false],
  ['null', null, null],
  ['trim lower str 1..2', ' ABC ', ' ABC '],
  ['email', 'nobody', 'nobody'],
  [/^a$/, 'b', 'b'],
  ['str', standsFor('64b7'), '64b7'],
  [['a', 2], 'a', 'a'],
  [['a', 2], '2', 2],
  ['date', AT, ISO],
  ['date', standsFor('2031-05-06T09:08:09.123+02:00'), ISO],
  ['date', new Date(8.64e15), '+275760-09-13T00:00:00.000Z'],
  ['isodatetime', AT, ISO],
  ['isodate', '2031-05-06', '2031-05-06'],
  ['unixtime', AT, SECONDS],
  ['unixtime', standsFor(ISO), SECONDS],
  ['unixtime', '1700000000', 1_700_000_000],
  ['any', { at: AT, n: 1n, f() {}, s: new Set([NaN]) }, { at: ISO, n: '1', s: [null] }],
  ['obj', new Map([['a', standsFor({ b: 1 })]]), { a: { b: 1 } }],
  ['obj', standsFor({ id: 1, toJSON: () => row }), { id: 1 }],
  [User, row, { id: 1 }],
  [User, { ...row, toJSON: () => row }, { id: 1 }],
  [User, new Map(Object.entries(row)), { id: 1 }],
  [User.refine(() => false), row, { id: 1 }],
  [{ toJSON_: 'any' }, { toJSON: 'text' }, { toJSON: 'text' }],
  [scheme.list(User, { max: 1, unique: true }), [row, row], [{ id: 1 }, { id: 1 }]],
  [scheme.list(User), new Set([row]), [{ id: 1 }]],
  [scheme.list(User), new Collection([row]), [{ id: 1 }]],
  [scheme.tuple(['date', User]), [AT, row], [ISO, { id: 1 }]],
  [scheme.record(User), { a: row, b: undefined }, { a: { id: 1 } }],
  [scheme.record(User), new Map([[7, row]]), { 7: { id: 1 } }],
  [scheme.record('str'), standsFor({ a: 'b' }), { a: 'b' }],
  [scheme.json(User), row, { id: 1 }],
  [scheme.json('str'), 'a', '"a"'],
  [scheme.chain('str', 'int'), 5, 5],
  [scheme.chain('any', User), row, { id: 1 }],
  [scheme.chain(User, 'obj'), row, { id: 1 }],
  [scheme.chain(User, z.any()), row, { id: 1 }],
  [z.object({ id: z.number(), at: z.date() }), { ...row, at: AT }, { id: 1, at: ISO }],
  ['int|str', '5', '5'],
  ['int|any', '5', '5'],
  ['int|any', 5n, 5],
  ['int|bigint', 5n, '5'],
  ['bigint|int', 5, 5],
  ['bool|int', '5', 5],
  ['str|unixtime', AT, SECONDS],
  ['date|null', AT, ISO],
  ['date|null', null, null],
  [[[User, 'any']], row, { id: 1 }],
  [[[User, null]], { ...row, toJSON: () => null }, { id: 1 }],
  [[[{ name_: 'str' }, 'str']], standsFor('64b7'), '64b7'],
  [[['str', User]], { ...row, toJSON: () => row }, { id: 1 }],
  [[[{ name: 'str' }, User]], row, { id: 1 }],
  [[['obj', Cat, Dog]], { kind: 'dog', tricks: [], lives: 1 }, { kind: 'dog', tricks: [] }],
];

const REFUSED: [unknown, unknown][] = [
  ...[1.5, '05', ' 5', '', '1.5', '0x10', 2n ** 53n + 1n, true, null, undefined, [1]].map(
    (value): [unknown, unknown] => ['int', value],
  ),
  ['float', NaN],
  ['float', Infinity],
  ['float', '0.1234567890123456789'],
  ['float', '1e-999'],
  ['bigint', 2 ** 53],
  ['bigint', '1.5'],
  ['decimal', 'NaN'],
  ['decimal', 0.1 + 0.2],
  ['bool', 1],
  ['bool', 'true'],
  ['str', 5],
  ['str', row],
  ['str', standsFor(row)],
  ['str', standsFor(standsFor('a'))],
  ['str|int', standsFor(row)],
  [['a', 'b'], 'c'],
  ['date', new Date(NaN)],
  ['date|null', new Date(NaN)],
  ['date', 0],
  ['date', '6 May 2031'],
  ['isodate', AT],
  ['unixtime', AT.getTime()],
  ['any', () => 1],
  ['any', Promise.resolve(1)],
  ['obj', AT],
  ['obj', []],
  ['int[]', 1],
  ['str[]', 'ab'],
  ['any[]', new Map()],
  [scheme.tuple(['int']), [1, 2]],
  [scheme.record('int'), [1]],
  ...[[], AT, Promise.resolve({}), new Set(), Buffer.from('a'), 'a'].map(
    (value): [unknown, unknown] => [{ name_: 'str' }, value],
  ),
  [[[Cat, Dog]], { kind: 'fox' }],
  [[[{ a: 'int' }, { b: 'int' }]], row],
  [z.string(), 5],
];

onBothPaths('serialize', () => {
  it.each(TAKEN.map((it, index) => [index, ...it]))('takes case %d', (_, definition, given, sent) =>
    expect(everywhere(definition, given)).toStrictEqual([[sent], [{ key: sent }], [[sent]]]),
  );

  it.each(REFUSED.map((it, index) => [index, ...it]))('refuses case %d', (_, definition, given) =>
    expect(everywhere(definition, given)).toStrictEqual([
      [undefined, ''],
      [{}, 'key'],
      [[null], '0'],
    ]),
  );

  it.each([
    ['str', undefined, {}],
    ['str', null, {}],
    ['str|int', null, {}],
    [User, null, {}],
    [z.string(), null, {}],
    ['str|null', null, { key: null }],
    ['any', null, { key: null }],
    [z.string().nullable(), null, { key: null }],
    ['int = 3', undefined, { key: 3 }],
    ['int = 3', null, { key: 3 }],
    ['int|null = 3', null, { key: null }],
    [scheme.field('date', { default: () => AT }), undefined, { key: ISO }],
    [scheme.chain('str = A', 'lower str'), undefined, { key: 'a' }],
  ])('an optional key of %p given %p makes %p', (definition, key, expected) => {
    expect(serialized({ key_: definition }, { key })).toStrictEqual([expected]);
  });

  it('asks a foreign schema about an absent key', () => {
    const definition = { a: z.number().default(1), b: z.number().optional() };
    expect(serialized(definition, {})).toStrictEqual([{ a: 1 }]);
  });

  it('keeps the order of the scheme', () => {
    const value = scheme({ a: 'int', b_: 'int', c: 'int' }).serialize({ c: 3, b: 2, a: 1 });
    expect(JSON.stringify(value)).toBe('{"a":1,"b":2,"c":3}');
  });

  it("passes free keys only where the scheme itself says 'keep'", () => {
    const Open = scheme({ user: User, n: 'int' }, { strict: 'keep' });
    expect(serialized({ open: Open }, { open: { user: row, n: 'x', at: AT }, hash: 1 })).toEqual([
      { open: { user: { id: 1 }, at: ISO } },
      'open.n',
    ]);
  });

  it('reads getters, and names the place of one that throws', () => {
    class Entity {
      get id() {
        return 1;
      }
      get posts() {
        throw new Error('secret');
      }
      get hash() {
        throw new Error('never read');
      }
    }
    const definition = scheme.list({ id: 'int', posts_: 'any[]' });
    expect(serialized(definition, [new Entity()])).toStrictEqual([[{ id: 1 }], '0.posts']);
  });

  it('reads nothing from Object.prototype, even once it is warm', () => {
    const Odd = scheme({ role_: 'str', toString_: 'str', constructor_: 'str', name_: 'str' });
    expect(Odd.serialize(new Collection([]))).toEqual({});
    Object.assign(Object.prototype, { role: 'admin', toJSON: () => 'text' });
    const results = [{}, { role: 'own' }, { name: {} }].map((it) =>
      tryCatch(() => Odd.serialize(it)),
    );
    for (const key of ['role', 'toJSON']) delete Object.prototype[key];
    expect(results.map((it) => it.ok && it.value)).toEqual([{}, { role: 'own' }, false]);
  });

  it('keeps __proto__ a key', () => {
    const text = '{"__proto__":{"id":1}}';
    for (const definition of [
      { ['__proto__']: scheme.field(User, { optional: false }) },
      scheme.record(User),
      'obj',
    ]) {
      expect(JSON.stringify(serialized(definition, JSON.parse(text)))).toBe(`[${text}]`);
    }
    expect(serialized({ ['__proto__']: scheme.optional('any') }, {})).toStrictEqual([{}]);
  });

  it('reports within the alternative that has the tag, and tries no other', () => {
    const given = { kind: 'cat', lives: 'x', hash: 'secret' };
    expect(serialized([[Cat, Dog, 'obj']], given)).toStrictEqual([{ kind: 'cat' }, 'lives']);
  });

  it('gives each alternative the whole of an iterator', () => {
    expect(serialized('int[]|str[]', ['a', 'b'].values())).toStrictEqual([['a', 'b']]);
  });

  it('reads each level a few times, however many rival alternatives lie above it', () => {
    const next_ = scheme.lazy((): unknown => Link);
    const Link = scheme([
      [
        { next_, a: 'int' },
        { next_, b: 'int' },
      ],
    ]);
    let reads = 0;
    const link = (levels) => {
      const next = levels > 0 ? link(levels - 1) : undefined;
      return Object.defineProperty({ b: 1 }, 'next', { get: () => (reads++, next) });
    };
    expect(JSON.stringify(Link.serialize(link(15))).match(/"b"/g)).toHaveLength(16);
    expect(reads).toBe(32);
  });

  describe('with entities that refer to each other', () => {
    const Person = scheme({ id: 'int', friends: scheme.list(scheme.lazy((): unknown => Person)) });
    function circle(size) {
      const all = Array.from({ length: size }, (_, id) => ({ id, friends: [] as unknown[] }));
      for (const one of all) one.friends = all.filter((other) => other !== one);
      return all[0];
    }

    it('follows them as far as a scheme without recursion goes', () => {
      const definition = { friends: scheme.list({ friends: scheme.list(User) }) };
      expect(serialized(definition, circle(2))).toEqual([{ friends: [{ friends: [{ id: 0 }] }] }]);
    });

    it('names the place of a cycle', () => {
      expect(serialized(Person, circle(2))[1]).toBe('friends.0.friends.0.friends.0');
      expect(serialized({ a: 'any' }, { a: circle(2) })[1]).toBe('a.*.0.*.0');
    });

    it('gives up on the whole where the cycles are countless', () => {
      for (const definition of [Person, 'any']) {
        expect(serialized(definition, circle(40))[0]).toBeUndefined();
      }
    });

    it('takes one value in two places', () => {
      const friend = { id: 2, friends: [] };
      const person = { id: 1, friends: [friend, friend] };
      expect(Person.serialize(person)).toEqual(person);
    });
  });

  it('throws a 500 that names every place, and no value or key of a record', () => {
    const Page = scheme({ a: 'int[]', b: scheme.record(User), c: z.object({ d: z.enum(['x']) }) });
    const given = { a: [1, 'secret'], b: { secret: {} }, c: { d: 'secret' } };
    const { error } = tryCatch(() => Page.serialize(given)) as { error: NeedsError };
    expect(error).toBeInstanceOf(NeedsError);
    expect(error).toMatchObject({ status: 500, param_names: 'a[1],b[*][id],c[d]' });
    expect(JSON.stringify([error, error.issues, error.param_value])).not.toContain('secret');
  });

  it('refuses a foreign schema that waits, and leaves no rejection behind', async () => {
    const waits = z.any().refine(() => Promise.reject(new Error('late')));
    const run = () => expect(serialized({ a: waits }, { a: 1 })).toEqual([{}, 'a']);
    expect(await unhandledAfter(run)).toEqual([]);
  });

  it.each([
    ["a mutator at 'a.b'", { a: { b_: (value) => value } }],
    ["a mutator at 'a'", { a: scheme.lazy(() => scheme.chain(z.string(), (it) => it, 'str')) }],
    ["a file at 'a'", { a: scheme.list(scheme.file()) }],
  ])('refuses %s before it sees a value', (words, definition) => {
    const compile = () => serializerFor(scheme(definition as never)['~tree']);
    expect(compile).toThrow(SchemeError);
    expect(compile).toThrow(words);
  });
});
