import { parse } from 'node:querystring';
import { scheme } from 'nestjs-needs/core';
import qs from 'qs';
import { validatorFor } from '../../../src/compiler/validator.js';
import { onBothPaths, outcome } from '../both-paths.js';

const query = (definition, text, options = {}) =>
  outcome(definition, parse(text), { in: 'query', ...options });

onBothPaths('a query', () => {
  it.each<[unknown, string, unknown]>([
    ['str[]', 'k=a', ['a']],
    ['str[]', 'k=a&k=b', ['a', 'b']],
    ['str[]', 'k[]=a', ['a']],
    ['str[]', 'k[]=a&k[]=b&k=c', ['a', 'b', 'c']],
    ['str[]', 'k[10]=c&k[2]=b&k[0]=a', ['a', 'b', 'c']],
    ['str[]', 'k[999999999]=a', ['a']],
    ['str[]', 'k=a,b', ['a,b']],
    ['int[]', 'k=1,2&k=3', [1, 2, 3]],
    ['float[2]', 'k=1.5, 2', [1.5, 2]],
    [scheme.list(['s', 'm']), 'k=s,m', ['s', 'm']],
    [scheme.list(['a,b', 'c']), 'k=a,b', ['a,b']],
    [{ city: 'str' }, 'k[city]=x', { city: 'x' }],
    [{ price: { max: 'int' } }, 'k.price[max]=9', { price: { max: 9 } }],
    [scheme.list({ id: 'int' }), 'k[1][id]=2&k[0].id=1', [{ id: 1 }, { id: 2 }]],
    [scheme.list({ id: 'int' }), 'k[][id]=1&k[][id]=2', [{ id: 1 }, { id: 2 }]],
    [scheme.record('int'), 'k[12]=3&k[a.b]=4', { 12: 3, 'a.b': 4 }],
    ['any', 'k[0]=a&k[1][b]=c', ['a', { b: 'c' }]],
    ['obj', 'k[17]=a', { 17: 'a' }],
    [scheme.list({ at: scheme.record('int') }), 'k[at][17]=2', [{ at: { 17: 2 } }]],
    [scheme({ a_: 'int' }, { strict: 'keep' }), 'k[b][c]=1', { b: { c: '1' } }],
    [
      scheme({ a: 'int' }, { strict: false }),
      'k[a]=1&k[b][][c]=1&k[b][][c]=2&k[b][][d]=3',
      { a: 1 },
    ],
    ['int = 5', 'k=', 5],
    ['str = x', 'k=', ''],
    ['int|null', 'k=', null],
  ])('case %# reads %j from %s', (k, text, value) => {
    expect(query({ k }, text)).toEqual({ value: { k: value } });
  });

  it.each<[unknown, string, string]>([
    ['int', 'k=', 'k: expected a value, but it is missing'],
    ['str', 'k=a&k=b', 'k: expected a string'],
    ['str', 'k[]=a', 'k: expected a string'],
    ['str', 'k[$ne]=a', 'k: expected a string'],
    [{ a_: 'int' }, 'k=1&k[a]=2', 'k: expected an object'],
    ['str', 'k.0.a.a=1&k.1.a.a=2', 'k: expected a string'],
    [{ a_: 'int' }, 'k[b][c][d]=1', 'k.b: not an expected key'],
    ['bool', 'k=0&k=1', 'k: expected true or false'],
    ['int[]', 'k=1,,2', 'k.1: expected an integer'],
    ['int = 1', 'utm.source=x', 'utm.source: not an expected key'],
    ['int = 1', 'k[a=x', 'k[a: not an expected key'],
  ])('case %# refuses %j given %s', (k, text, issue) => {
    expect(query({ k }, text)).toEqual([issue]);
  });

  it.each<[unknown, string]>([
    [scheme.list({ id: 'int', off_: 'int' }), 'k[][id]=1&k[][id]=2&k[][off]=50'],
    [scheme.list({ id: 'int', t_: 'str[]' }), 'k[][id]=1&k[][t][]=a&k[][t][]=b&k[][id]=2'],
    [scheme.list('int[]'), 'k[][]=1&k[][]=2'],
    ['any', 'k[][a]=1&k[][a]=2&k[][b]=3'],
  ])('case %# asks %j for indexes, given %s', (k, text) => {
    expect(query({ k }, text)).toEqual([expect.stringMatching(/^k: expected an index for each/)]);
  });

  it('makes at most maxItems lists and objects, beyond one for each key', () => {
    const text = 'k.a.a.a.a=1&k.b.a.a.a=1';
    expect(query({ k: 'any' }, text, { maxItems: 5 })).toHaveProperty('value.k.b.a.a.a', '1');
    expect(query({ k: 'any' }, text, { maxItems: 4 })).toEqual([
      'k: expected fewer nested lists and objects',
    ]);
  });

  it('counts a blank as absent where the definition does not take it', () => {
    const definition = { a_: 'int', b_: 'email', c_: { d: 'int' }, e_: (v) => v || undefined };
    expect(query(definition, 'a=&b=&c=&e=')).toStrictEqual({ value: {} });
    expect(outcome(definition, { a: '' })).toEqual(['a: expected an integer']);
  });

  it('counts a group of blanks as absent, unless it is required or partly filled in', () => {
    const home = { city: 'str 1..', at: { zip: 'int' } };
    const blanks = 'home[city]=&home[at][zip]=';
    const missing = ['home.city', 'home.at.zip'].map(
      (key) => `${key}: expected a value, but it is missing`,
    );
    expect(query({ home_: home }, blanks)).toStrictEqual({ value: {} });
    expect(query({ home_: scheme(home).refine(() => true) }, blanks)).toStrictEqual({ value: {} });
    expect(query({ home_: { city: 'str' } }, 'home[city]=')).toEqual({
      value: { home: { city: '' } },
    });
    expect(query({ home }, blanks)).toEqual(missing);
    expect(query({ home_: home }, 'home[city]=Oslo&home[at][zip]=')).toEqual(missing.slice(1));
    expect(query({ home_: { a_: 'int' } }, 'home[b]=')).toEqual(['home.b: not an expected key']);
  });

  it('keeps whole a key that the scheme names, and the free keys of a flat record', () => {
    expect(query({ 'hub.mode': 'str', 'page[size]': 'int' }, 'hub.mode=a&page[size]=2')).toEqual({
      value: { 'hub.mode': 'a', 'page[size]': 2 },
    });
    expect(query(scheme.record('str'), 'a.b=c')).toEqual({ value: { 'a.b': 'c' } });
  });

  it('converts even without coercion', () => {
    expect(query({ n: 'int[]' }, 'n=1', { coerce: false })).toEqual({ value: { n: [1] } });
  });

  it('changes no prototype', () => {
    const text = 'k[__proto__][admin]=1&k[constructor][prototype][admin]=1';
    expect(JSON.stringify(query({ k: 'obj' }, text))).toBe(
      '{"value":{"k":{"__proto__":{"admin":"1"},"constructor":{"prototype":{"admin":"1"}}}}}',
    );
    expect('admin' in {}).toBe(false);
  });
});

onBothPaths('a checkbox and its hidden twin in a form', () => {
  const form = (k, text) => validatorFor(scheme({ k }), 'form').run(parse(text));

  it.each<[unknown, string, unknown]>([
    ['bool', 'k=0&k=1', true],
    ['bool', 'k=true&k=false', true],
    ['bool|null', 'k=&k=on', true],
    [[true], 'k=true&k=false', true],
    [scheme.record('bool'), 'k[a]=0&k[b]=0&k[b]=1', { a: false, b: true }],
    [scheme.list({ ok: 'bool' }), 'k[0][ok]=0&k[0][ok]=1', [{ ok: true }]],
    ['bool[]', 'k=0&k=1', [false, true]],
  ])('case %# reads %j from %s', (k, text, value) => {
    expect(form(k, text)).toEqual({ ok: true, value: { k: value } });
  });

  it.each<[unknown, string]>([
    ['bool', 'k=0&k=maybe'],
    ['bool', 'k[]=0&k[]=1'],
    ['int', 'k=0&k=1'],
    [scheme.list({ ok: 'bool' }), 'k[ok]=0&k[ok]=1'],
  ])('case %# refuses %j given %s', (k, text) => {
    expect(form(k, text)).toMatchObject({ issues: [{ code: 'invalid-value' }] });
  });

  it('is not what qs makes of two rows', () => {
    const rows = validatorFor(scheme({ k: scheme.list({ ok: 'bool' }) }), 'form');
    expect(rows.run(qs.parse('k[][ok]=0&k[][ok]=1')).ok).toBe(false);
  });
});

onBothPaths('a list with gaps, as multer makes of a form', () => {
  it.each<[unknown, unknown]>([
    [scheme.record('int'), { 4: 1, 4_000_000_000: 2 }],
    ['int[]', [1, 2]],
  ])('case %# is read by its indexes', (definition, k) => {
    const form = { k: Object.assign([], { 4: '1', 4_000_000_000: '2' }) };
    const result = validatorFor(scheme({ k: definition as never }), 'form').run(form);
    expect(result).toEqual({ ok: true, value: { k } });
  });
});

onBothPaths('the order of the keys in a query', () => {
  it.each(['abc', 'acb', 'cba', 'ac', 'ca', 'axb', 'xab', 'abcx'])(
    'does not matter: %s',
    (keys) => {
      const query = Object.fromEntries(keys.split('').map((key) => [key, '1']));
      const known = keys.replace('x', '').split('');
      const definition = { a_: 'int', b_: 'int', c_: 'int' };
      expect(outcome(definition, query, { in: 'query', strict: false })).toEqual({
        value: Object.fromEntries(known.map((key) => [key, 1])),
      });
    },
  );
});

onBothPaths('headers and route params', () => {
  it('match names in any case, and give them as the scheme spells them', () => {
    const definition = { 'X-Ids': 'int[]', 'x-debug_': 'bool', 'x-blank_': 'int' };
    const headers = { 'x-ids': '1, 2', 'X-DEBUG': 'on', 'x-blank': '', host: 'localhost' };
    expect(outcome(definition, headers, { in: 'headers' })).toEqual({
      value: { 'X-Ids': [1, 2], 'x-debug': true },
    });
  });

  it('give one header to each key that spells it', () => {
    const definition = { 'X-Id': 'int', 'x-id': 'str' };
    const headers = { 'x-id': '1', host: 'localhost' };
    expect(outcome(definition, headers, { in: 'headers', strict: 'keep' })).toEqual({
      value: { 'X-Id': 1, 'x-id': '1', host: 'localhost' },
    });
  });

  it('are never strict', () => {
    expect(outcome({ id: 'int' }, { id: '1', tab: 'a' }, { in: 'params', strict: true })).toEqual({
      value: { id: 1 },
    });
  });
});
