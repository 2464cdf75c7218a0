import { jest } from '@jest/globals';
import { scheme, SchemeError } from 'nestjs-needs/core';
import { validatorFor } from '../../../src/compiler/validator.js';
import { onBothPaths, outcome } from '../both-paths.js';

const filter = () => ({ f_: scheme.json({ Max_: 'int', tags_: 'str[]' }) });

onBothPaths('scheme.json', () => {
  describe.each(['json', 'query', 'form', 'headers', 'params', 'env'] as const)(
    'from %s',
    (source) => {
      function check(f, options = {}) {
        const result = validatorFor(scheme(filter(), options), source).run({ f });
        return result.ok
          ? result.value
          : result.issues.map((it) => `${it.path.join('.')}: ${it.message}`);
      }

      it.each<[string, object, unknown]>([
        ['{"Max":"3","tags":"a,b"}', {}, { f: { Max: 3, tags: ['a,b'] } }],
        ['{"Max":null}', { nulls: 'drop' }, { f: {} }],
        ['{"Max":""}', {}, ['f.Max: expected an integer']],
        ['{"Max":"3"}', { coerce: false }, ['f.Max: expected an integer']],
        ['{"max":3}', {}, ['f.max: not an expected key']],
        ['{"__proto__":{"Max":1}}', {}, ['f.__proto__: not an expected key']],
        ['{"tags":["a","b"]}', { maxItems: 1 }, ['f.tags: expected at most 1 item']],
        ['{"tags":[]}', { maxDepth: 2 }, ['f.tags: expected at most 2 levels of nesting']],
        ['{"secret', {}, ['f: expected valid JSON']],
        ['null', {}, ['f: expected an object']],
      ])('reads %s under %j by the rules for JSON', (text, options, expected) => {
        expect(check(text, options)).toEqual(expected);
      });

      it('takes a value that is no text only from JSON', () => {
        expect(check({ Max: 1 })).toEqual(
          source === 'json' ? { f: { Max: 1 } } : ['f: expected JSON text'],
        );
      });
    },
  );

  it('is absent when blank, and has the default of its definition', () => {
    expect(outcome(filter(), { f: '' }, { in: 'query' })).toEqual({ value: {} });
    expect(outcome({ n: scheme.json('int = 2') }, {})).toEqual({ value: { n: 2 } });
    expect(outcome(scheme.field(scheme.json('str'), { default: 'a' }), undefined)).toEqual({
      value: 'a',
    });
  });

  it('keeps __proto__ as a key like any other', () => {
    const value = scheme.json(scheme.record({ n: 'int' })).parse('{"__proto__":{"n":"1"}}');
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.entries(value)).toEqual([['__proto__', { n: 1 }]]);
  });

  it('holds what no definition describes to the limits', () => {
    expect(outcome(scheme.json('any'), '['.repeat(50_000) + ']'.repeat(50_000))).toEqual([
      'expected at most 64 levels of nesting',
    ]);
  });

  it('waits for a mutator within it, which rival alternatives run once', async () => {
    const look = jest.fn(async (value) => value);
    const rival = (key) => scheme.json({ at: scheme.chain({ n: 'int' }, look), [key]: 'int' });
    await expect(
      scheme([[rival('a'), rival('b')]]).parseAsync('{"at":{"n":1},"b":2}'),
    ).resolves.toEqual({ at: { n: 1 }, b: 2 });
    expect(look).toHaveBeenCalledTimes(1);
  });

  it('is blamed for text among alternatives', () => {
    expect(outcome([[scheme.json({ n: 'int' }), null]], '{}')).toEqual([
      'n: expected a value, but it is missing',
    ]);
  });

  it('refuses to lead straight back to itself', () => {
    const Endless = scheme([['int', scheme.json(scheme.lazy((): unknown => Endless))]]);
    expect(() => Endless.validate(true)).toThrow(SchemeError);
  });
});
