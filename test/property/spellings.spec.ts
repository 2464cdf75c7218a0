import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import axios from 'axios';
import fc from 'fast-check';
import { ErrorsModule, Needs, NeedsModule, scheme } from 'nestjs-needs';
import qs from 'qs';
import { adapters, startApp } from '../e2e/app.js';
import { runs } from './runs.js';

const Order = scheme({
  title_: 'str',
  count_: 'int',
  price_: 'float',
  paid_: 'bool',
  tags_: 'str[]',
  ids_: 'int[]',
  flags_: 'bool[]',
  home_: { city: 'str', at_: { zip: 'int', codes_: 'int[]' } },
  stock_: scheme.record('int'),
  groups_: scheme.record('str[]'),
  rows_: scheme.list({ id: 'int', note_: 'str', ok_: 'bool', tags_: 'str[]' }),
});

@Controller()
class OrderController {
  @Get() query(@Query(Needs(Order)) order: object) {
    return order;
  }
  @Post() body(@Body(Needs(Order)) order: object) {
    return order;
  }
}

const soupOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((it) => it.join(''));
const text = fc.oneof(
  fc.string({ unit: 'grapheme', maxLength: 5 }),
  soupOf(...'% %41 %E9 + & = , . [ ] ]= # ? é \uFFFD null 1'.split(' '), ' ', '\n'),
);
// A bracket in a key is spelled as nesting is, and axios trims a key and drops `constructor`.
const key = fc.oneof(fc.nat(30).map(String), soupOf(...'a 7 é % %41 + & = valueOf'.split(' ')));
const int = fc.integer();
// No spelling has an empty list or object.
const listOf = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const recordOf = (value) => fc.dictionary(key, value, { minKeys: 1, maxKeys: 3 });
const objectOf = (fields, ...requiredKeys: string[]) => fc.record(fields, { requiredKeys });
const order = objectOf({
  title: text,
  count: int,
  price: fc.double({ noNaN: true, noDefaultInfinity: true }),
  paid: fc.boolean(),
  tags: listOf(text),
  ids: fc.array(int, { minLength: 1, maxLength: 30 }),
  flags: listOf(fc.boolean()),
  home: objectOf({ city: text, at: objectOf({ zip: int, codes: listOf(int) }, 'zip') }, 'city'),
  stock: recordOf(int),
  groups: recordOf(listOf(text)),
  rows: listOf(objectOf({ id: int, note: text, ok: fc.boolean(), tags: listOf(text) }, 'id')),
}).map((value) => JSON.parse(JSON.stringify(value)));

const byAxios = (paramsSerializer) => (params) =>
  axios.getUri({ url: '', params, paramsSerializer }).slice(1);
const pairsOf = (name: string, value) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([at, it]) => pairsOf(name ? `${name}[${at}]` : at, it))
    : [[name, String(value)]];

/** Each spelling, and whether it shows which row a value is in, so that nothing may be refused. */
const SPELLINGS: [name: string, spell: (value) => string, isExact: boolean][] = [
  ['qs', (value) => qs.stringify(value), true],
  ['qs with dots', (value) => qs.stringify(value, { allowDots: true, format: 'RFC1738' }), true],
  ['qs with brackets', (value) => qs.stringify(value, { arrayFormat: 'brackets' }), false],
  ['qs with repeats', (value) => qs.stringify(value, { arrayFormat: 'repeat' }), false],
  ['axios', byAxios({}), true],
  ['axios with indexes and dots', byAxios({ indexes: true, dots: true }), true],
  ['axios with repeats', byAxios({ indexes: null }), true],
  ['URLSearchParams', (value) => String(new URLSearchParams(pairsOf('', value))), true],
];

describe.each(adapters)('a value sent to %s', (adapter) => {
  let app;
  let url: string;
  beforeAll(async () => {
    const imports = [NeedsModule.forRoot(), ErrorsModule.forRoot()];
    app = await startApp(adapter, { imports, controllers: [OrderController] });
    url = await app.getUrl();
  });
  afterAll(() => app.close());

  const post = (type: string, body: string) =>
    fetch(url, { method: 'POST', headers: { 'content-type': type }, body });

  it('comes back from JSON', () =>
    fc.assert(
      fc.asyncProperty(order, async (value) => {
        expect(await (await post('application/json', JSON.stringify(value))).json()).toEqual(value);
      }),
      runs(40),
    ));

  it.each(SPELLINGS)(
    'as %s spells it comes back or is refused, and never changes',
    (_name, spell, isExact) =>
      fc.assert(
        fc.asyncProperty(order, async (value) => {
          const sent = spell(value);
          const form = await post('application/x-www-form-urlencoded', sent);
          for (const reply of [form, await fetch(`${url}?${sent}`)]) {
            const answer = await reply.json();
            const isFairlyRefused = reply.status === 400 && !isExact && 'rows' in value;
            expect(isFairlyRefused ? value : answer).toEqual(value);
          }
        }),
        runs(40),
      ),
  );
});
