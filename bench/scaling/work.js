// The worst input that we know for each kind of node, source and format, at any size in bytes.
import { scheme } from 'nestjs-needs/core';

const { chain, lazy, list, record, tuple } = scheme;
const times = (count, make) => Array.from({ length: Math.floor(count) }, (_, n) => make(n));
const name = (n) => `k${n.toString(36)}`;
const same = (value) => value;
const nested = (levels, wrap, value) => (levels ? nested(levels - 1, wrap, wrap(value)) : value);
const cjk = (count) => times(count, (n) => String.fromCodePoint(0x4e00 + (n % 20_000))).join('');
const keys = (count, key, value) => Object.fromEntries(times(count, (n) => [key(n), value]));

/** Copies of one item in rows of 1,000, as one list could not hold them all. */
function rows(bytes, item) {
  const count = bytes / (Buffer.byteLength(JSON.stringify(item)) + 1);
  return times(Math.ceil(count / 1000), (row) =>
    times(Math.min(1000, count - row * 1000), () => item),
  );
}

/** As many of one item as fit. */
function many(item, value, verdict = 'valid') {
  return { definition: list(list(item)), input: (bytes) => rows(bytes, value), verdict };
}

/** A format that fails on each item, and so is never cut short by the limit on issues. */
const failing = (type, text) => many(`${type}|str`, text);

function recursive(make) {
  const made = scheme(make(() => lazy(() => made)));
  return made;
}

function work(definition, input, verdict = 'valid', source = 'json') {
  return { definition, input, verdict, source };
}

const twelve = (make) => [times(12, make)];
const manyKeys = (value) => (bytes) => keys(bytes / 11, name, value);
const tree = (fields) => recursive((self) => [fields.map((own) => ({ c_: list(self()), ...own }))]);
const branches = (leaf) => (bytes) => ({
  c: rows(bytes, leaf).map((c) => ({ ...leaf, c })),
  ...leaf,
});
const deep = (bottom) => (bytes) => nested(55, (next) => ({ next }), bottom(bytes));
const formats = 'int|float|bigint|bool|date|email|uuid|uri|url|ipv4|ipv6|isodate|isodatetime';

export const WORK = {
  'Lists of integers to floor': many('int', 1.5),
  'Lone values to wrap in lists': many('int[]', 1),
  Tuples: many(tuple(['str']), [1]),
  'Objects to convert': many({ a: 'bool' }, { a: 1 }),
  'Empty objects, five defaults each': many(keys(5, name, 'int = 1'), {}),
  'A record to convert': work(record('str'), manyKeys(1)),
  'A record with numbers as keys': work(record('str'), (bytes) =>
    keys(bytes / 14, (n) => n * 9973, 1),
  ),
  'Unknown keys, refused': work(list({ a: 'int' }), (bytes) => [manyKeys(1)(bytes)], 'invalid'),
  'Unknown keys, kept': work(scheme({ a: 'int = 1' }, { strict: 'keep' }), manyKeys(1)),
  '`any`, given nested lists': work('any', (bytes) =>
    rows(
      bytes,
      nested(50, (it) => [it], []),
    ),
  ),
  'A mutator on each item': many(chain('int', same), 1),
  'A mutator that waits, 55 levels down': work(
    recursive((self) => ({ next_: self(), c_: list(list(async (n) => n)) })),
    deep((bytes) => ({ c: rows(bytes, 1) })),
  ),
  'Twelve tagged alternatives': many(
    twelve((n) => ({ t: [name(n)], a_: 'int = 1' })),
    { t: name(11) },
  ),
  'Twelve untagged, the last fits each item': many(
    twelve((n) => (n < 11 ? { [name(n)]: 'int' } : {})),
    {},
  ),
  'Twelve untagged, unknown keys': work(
    twelve((n) => ({ [`a${n}_`]: 'int' })),
    manyKeys(1),
    'invalid',
  ),
  'Twelve records, failing at the last key': work(
    twelve((n) => record(`int ${n}..`)),
    (bytes) => ({ ...manyKeys(12)(bytes * 0.9), z: -1 }),
    'invalid',
  ),
  'Twelve mutators, given many keys': work(
    twelve(() => () => undefined),
    manyKeys(1),
    'invalid',
  ),
  'Two alternatives that share a mutator': work(
    [['a', 'b'].map((key) => ({ c: list(list(same)), [key]: 'int' }))],
    (bytes) => ({ c: rows(bytes, 1), b: 1 }),
  ),
  'Recursive alternatives, invalid': work(
    tree([{ a: 'int' }, { b: 'int' }]),
    branches({}),
    'invalid',
  ),
  'Recursive alternatives, valid': work(tree([{ a: 'int' }, {}]), branches({})),
  'Twelve recursive alternatives, valid': work(
    tree(times(12, (n) => (n < 11 ? { [name(n)]: 'int' } : {}))),
    branches({}),
  ),
  'Recursion beside `obj`': work(
    recursive((self) => [[{ next: self(), a: 'int' }, 'obj']]),
    deep((bytes) => ({ c: rows(bytes, []) })),
  ),
  'Any JSON, as a recursive scheme': work(
    recursive((self) => [['str', 'float', 'bool', null, list(self()), record(self())]]),
    (bytes) =>
      rows(
        bytes,
        nested(50, (it) => [it], []),
      ),
  ),
  '`bigint`, 1,000 digits each': many('bigint', '9'.repeat(1000)),
  '`date`, in words': many('date', '6 May 2031'),
  '`email`, failing at its end': failing('email', `a@${'a-'.repeat(125)}`),
  '`ipv6`, failing': failing('ipv6', ':'),
  '`uri`, one long text': work('uri', (bytes) => `a://${'a:'.repeat(bytes / 2)} `, 'invalid'),
  '`url`, one long host': work('url', (bytes) => `http://${cjk(bytes / 3)}`, 'invalid'),
  '`url`, the longest hosts': many('url|str', `http://${cjk(253)}`),
  '`url`, failing': failing('url', 'http://['),
  'Every format in turn, on short texts': failing(formats, 'x'),
  'Every format in turn, on one long text': work(
    formats,
    (bytes) => `${'1'.repeat(bytes)}x`,
    'invalid',
  ),
  'Form: indexed rows': work(
    { r: list({ a: 'int' }) },
    (bytes) => keys(bytes / 14, (n) => `r[${n}][a]`, '1'),
    'valid',
    'form',
  ),
  'Form: blank fields': work(
    record('int|null'),
    (bytes) => keys(bytes / 11, name, ''),
    'valid',
    'form',
  ),
  'Form: deep keys below a scalar': work(
    { email: 'email' },
    (bytes) => keys(bytes / 135, (n) => `email.${n}${'.a'.repeat(60)}`, '1'),
    'invalid',
    'form',
  ),
  'Form: nested keys below `any`': work(
    { a: 'any' },
    (bytes) => keys(bytes / 14, (n) => `a.${name(n)}.a.a`, '1'),
    'valid',
    'form',
  ),
  'Query: deep unknown keys': work(
    { a: { b: 'int' } },
    (bytes) => keys(bytes / 190, (n) => `a[${name(n)}]${'[a]'.repeat(60)}`, '1'),
    'invalid',
    'query',
  ),
  'Query: lists with commas': work(
    record('int[]'),
    (bytes) => keys(bytes / 2005, name, `${'1,'.repeat(999)}1`),
    'valid',
    'query',
  ),
  'Headers: many names in upper case': work(
    { a_: 'int' },
    (bytes) => keys(bytes / 10, (n) => name(n).toUpperCase(), '1'),
    'valid',
    'headers',
  ),
};
