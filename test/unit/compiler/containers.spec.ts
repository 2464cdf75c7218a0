import { scheme } from 'nestjs-needs/core';
import { codes, onBothPaths, outcome } from '../both-paths.js';

onBothPaths('the rows of a list', () => {
  const rows = () => scheme.list({ id: 'int', note_: 'str' });
  const inheriting = (own: object) => Object.assign(Object.create({ id: 1 }), own);

  it('are handed back as they are when nothing needs converting', () => {
    const input = [{ id: 1 }, { note: 'a', id: 2 }];
    expect(rows().parse(input)).toBe(input);
  });

  it.each<[unknown, unknown]>([
    [{ id: '1' }, { value: [{ id: 1 }] }],
    [{ id: 1, note: undefined }, { value: [{ id: 1 }] }],
    [{ id: 1, other: 2 }, ['0.other: not an expected key']],
    [{ id: 1, note: null }, ['0.note: expected a string']],
    [inheriting({}), ['0.id: expected a value, but it is missing']],
    [
      inheriting({ other: 2 }),
      ['0.id: expected a value, but it is missing', '0.other: not an expected key'],
    ],
    [Object.assign([], { id: 1 }), ['0: expected an object']],
    [null, ['0: expected an object']],
  ])('are each checked in full: %j', (row, expected) => {
    expect(outcome(rows(), [row])).toStrictEqual(expected);
  });

  it('count towards the depth', () => {
    expect(outcome(rows(), [{ id: 1 }], { maxDepth: 1 })).toEqual([
      '0: expected at most 1 level of nesting',
    ]);
  });
});

onBothPaths('objects', () => {
  it("lists every issue in the scheme's order, unknown keys last", () => {
    const definition = { a: 'int', b: { c: 'bool' }, d: 'str[2]' };
    expect(codes(definition, { x: 1, d: ['a', {}, 'c'], b: { y: 2 }, z: 3 })).toEqual([
      'param-expected a',
      'param-expected b.c',
      'param-unexpected b.y',
      'invalid-length d',
      'invalid-value d.1',
      'param-unexpected x',
      'param-unexpected z',
    ]);
  });

  it('treats no input as an empty object, at the root only', () => {
    expect(codes({ a: 'int', b: { c: 'int' } }, undefined)).toEqual([
      'param-expected a',
      'param-expected b',
    ]);
    expect(outcome({ a: 'int = 1' }, undefined)).toEqual({ value: { a: 1 } });
    expect(codes('any', undefined)).toEqual(['param-expected']);
  });

  it.each([[null], [[]], ['{}'], [3]])('refuses %p for an object', (input) => {
    expect(outcome({ a_: 'int' }, input)).toEqual(['expected an object']);
  });

  it('leaves an absent optional key absent, and admits no null for it', () => {
    const definition = { a_: 'str', b: 'int' };
    expect(outcome(definition, { b: '1' })).toStrictEqual({ value: { b: 1 } });
    expect(outcome(definition, { a: undefined, b: 1 })).toStrictEqual({ value: { b: 1 } });
    expect(codes(definition, { a: null, b: 1 })).toEqual(['invalid-value a']);
  });

  it.each([
    [false, { a: { b: 1 } }],
    ['keep', { a: { b: 1, y: 2 }, x: 1 }],
  ])('with strict %p, handles unknown keys at every depth', (strict, value) => {
    const input = { a: { b: '1', y: 2 }, x: 1 };
    expect(outcome({ a: { b: 'int' } }, input, { strict })).toEqual({ value });
  });

  it('cuts the name of an unknown key', () => {
    expect(codes({}, { ['k'.repeat(500)]: 1 })).toEqual([`param-unexpected ${'k'.repeat(100)}`]);
  });

  it('does not cut a long unknown key inside a character', () => {
    const start = 'k'.repeat(99);
    expect(codes({}, { [`${start}😀`]: 1 })).toEqual([`param-unexpected ${start}`]);
  });

  it('returns valid input itself, and copies only what changes', () => {
    const Order = scheme({ to: { zip: 'str' }, lines: scheme.list({ n: 'int' }) });
    const valid = { to: { zip: 'a' }, lines: [{ n: 1 }] };
    expect(Order.parse(valid)).toBe(valid);

    const input = { to: { zip: 'a' }, lines: [{ n: 1 }, { n: '2' }] };
    const output = Order.parse(input);
    expect(output.lines).toEqual([{ n: 1 }, { n: 2 }]);
    expect(output.to).toBe(input.to);
    expect(output.lines[0]).toBe(input.lines[0]);
    expect(input.lines[1]).toEqual({ n: '2' });
  });

  it('counts own properties only', () => {
    const heir = Object.create({ role: 'admin', extra: 1 });
    expect(codes({ role: 'str', toString: 'str' }, heir)).toEqual([
      'param-expected role',
      'param-expected toString',
    ]);
    expect(scheme({ role_: 'int' }).parse(heir).role).toBeUndefined();
  });

  it.each([
    [
      'a declared key',
      () => scheme({ ['__proto__']: scheme.field('obj', { optional: false }), n: 'int' }),
    ],
    ['a kept key', () => scheme({ n: 'int' }, { strict: 'keep' })],
    ['a key of a record', () => scheme.record('int|obj')],
  ])('treats __proto__ as ordinary when it is %s', (_, build) => {
    const output = build().parse(JSON.parse('{"__proto__":{"admin":true},"n":"1"}'));
    expect(JSON.stringify(output)).toContain('"__proto__":{"admin":true}');
    expect(Object.getPrototypeOf(output)).toBe(Object.prototype);
  });

  it('lets no inherited value stand in for an unknown key', () => {
    class Session {
      extra = 1;
      get role() {
        return 'admin';
      }
    }
    const inputs = [new Session(), Object.assign(Object.create({ role: 'admin' }), { extra: 1 })];
    for (const input of inputs) {
      expect(codes({ role: 'str' }, input)).toEqual([
        'param-expected role',
        'param-unexpected extra',
      ]);
    }
  });

  it('keeps keys and values that look like code as text', () => {
    const text = '"\'`\\\n\u2028${globalThis.ran = 1}*/;globalThis.ran = 1;//';
    const definition = {
      [text]: [text, 'b'],
      other: scheme.field('str', { default: text }),
      third: scheme.field('int', { message: text }),
    };
    expect(outcome(definition, { [text]: text, third: 1 })).toEqual({
      value: { [text]: text, other: text, third: 1 },
    });
    expect(outcome(definition, { [text]: text })).toEqual([`third: ${text}`]);
    expect('ran' in globalThis).toBe(false);
  });
});

onBothPaths('lists, tuples and records', () => {
  it.each<[unknown, unknown, unknown]>([
    ['int[]', [], []],
    ['int[]', ['1', 2], [1, 2]],
    ['int[]', '3', [3]],
    ['int 1..9[2][]', [[1, 2]], [[1, 2]]],
    ['[0, 1][1..2]', [0.5], [0.5]],
    ['null[]', null, [null]],
    [scheme.list({ id: 'int' }), { id: '1' }, [{ id: 1 }]],
    [scheme.tuple(['str', 'bool']), ['a', 'no'], ['a', false]],
    [scheme.record('float'), { a: '1', b: 2 }, { a: 1, b: 2 }],
  ])('case %# converts', (definition, input, value) => {
    expect(outcome(definition, input)).toEqual({ value });
  });

  it.each<[unknown, unknown, string[]]>([
    ['float[2]', [1], ['expected exactly 2 items']],
    ['int[1..3]', [], ['expected 1 to 3 items']],
    ['any[]', null, ['expected a list']],
    ['int[]', [1, undefined], ['1: expected a value, but it is missing']],
    [scheme.list('int', { max: 1 }), [1, 2], ['expected at most 1 item']],
    [scheme.tuple(['int', 'int']), ['a'], ['expected exactly 2 items']],
    [scheme.tuple(['int', 'bool']), [1, 'a'], ['1: expected true or false']],
    [scheme.record('int'), { a: 'x' }, ['a: expected an integer']],
    [scheme.record('int'), [], ['expected an object']],
  ])('case %# is refused', (definition, input, issues) => {
    expect(outcome(definition, input)).toEqual(issues);
  });
});

onBothPaths('defaults', () => {
  it.each<[string, unknown]>([
    ['int 1..100 = 20', 20],
    ['bool = false', false],
    ['str = new', 'new'],
    ['str = a|b = c', 'a|b = c'],
    ['str = ', ''],
    ['str = []', '[]'],
    ['int|null = null', null],
    ['str[] = []', []],
    ['int[] = 1,2', [1, 2]],
    ['date = 2031-01-01', new Date('2031-01-01')],
  ])('%p fills an absent key, also one marked optional', (definition, key) => {
    expect(outcome({ key: definition }, {})).toEqual({ value: { key } });
    expect(outcome({ key_: definition }, {})).toEqual({ value: { key } });
  });

  it.each<[unknown, object, unknown]>([
    ['date = 03/04/2031', { dateOrder: 'dmy' }, new Date('2031-04-03')],
    ['date = 04/13/2031', { dateOrder: 'mdy' }, new Date('2031-04-13')],
    [
      scheme.chain(scheme('date = 03/04/2031', { dateOrder: 'mdy' }), (day) => day),
      { dateOrder: 'dmy' },
      new Date('2031-03-04'),
    ],
    [scheme.field({}, { default: { a: 1 } }), { strict: 'keep' }, { a: 1 }],
    ['int = 5', { coerce: false }, 5],
  ])('case %# is read under the options %j', (definition, options, key) => {
    expect(outcome({ key: definition }, {}, options)).toEqual({ value: { key } });
  });

  it.each([
    ['date = 03/04/2031', {}],
    ['int = 1.5', { fractions: 'reject' }],
  ])('%p is refused under the options %j, even with its key there', (key, options) => {
    expect(() => outcome({ key }, { key: 1 }, options)).toThrow('the default does not fit');
  });

  it('documents a default as its options read it', () => {
    const shown = (options) =>
      scheme({ day: 'date = 03/04/2031' }, options).toJsonSchema().properties;
    expect(shown({ dateOrder: 'mdy' })).toMatchObject({
      day: { default: '2031-03-04T00:00:00.000Z' },
    });
  });

  it('gives each use its own copy', () => {
    const Form = scheme({ tags: 'str[] = []', box: scheme.field('obj', { default: { in: [] } }) });
    const first = Form.parse({});
    first.tags.push('x');
    (first.box.in as unknown[]).push('x');
    expect(Form.parse({})).toEqual({ tags: [], box: { in: [] } });
  });

  it('calls a default that is a function each time', () => {
    let next = 0;
    const Row = scheme({ id: scheme.field('int', { default: () => ++next }) });
    expect([Row.parse({}), Row.parse({ id: 9 }), Row.parse({})]).toEqual([
      { id: 1 },
      { id: 9 },
      { id: 2 },
    ]);
  });

  it('passes a default through the mutators that were added after it, and no others', () => {
    const words = scheme.field(
      scheme.chain('str', (text) => text.split(' ')),
      { default: [] },
    );
    const count = scheme.chain(words, (list) => list.length);
    const label = scheme.chain(count, (n) => `${n} words`);
    expect(outcome({ words, count, label }, {})).toEqual({
      value: { words: [], count: 0, label: '0 words' },
    });
  });

  it("completes an object's default with included keys, and leaves its own as they are", () => {
    const cents = scheme.chain('int', (euros) => euros * 100);
    const price = scheme
      .field({ cents, fee: { cents } }, { default: { cents: 500, fee: { cents: 20 } } })
      .including({ unit: 'str = kg', fee: { paid: 'bool = no' } })
      .including({ step: 'int = 1' });
    expect(outcome({ price }, {})).toEqual({
      value: { price: { cents: 500, fee: { cents: 20, paid: false }, unit: 'kg', step: 1 } },
    });
    expect(codes({ price: price.including({ tax: 'int' }) }, {})).toEqual([
      'param-expected price.tax',
    ]);
  });

  it('takes a key as written once optional is stated', () => {
    const definition = {
      from_: scheme.field('int', { optional: false }),
      to: scheme.field('int', { optional: true }),
    };
    expect(codes(definition, {})).toEqual(['param-expected from_']);
    expect(outcome(definition, { from_: 1 })).toEqual({ value: { from_: 1 } });
  });
});
