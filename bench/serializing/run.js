import { compare, median, ratio } from '../measure.js';
import { printTable } from '../report.js';
import { CONTENDERS } from './work.js';

const costs = await compare(new URL('contender.js', import.meta.url), {
  ...Object.fromEntries(Object.keys(CONTENDERS).map((name) => [name, [[name]]])),
  'nestjs-needs without code generation': [
    ['nestjs-needs'],
    ['--disallow-code-generation-from-strings'],
  ],
});

printTable(
  'Serialising a page of 50 entities',
  ['Library', 'In µs', 'Over JSON.stringify', 'Over fast-json-stringify'],
  Object.entries(costs).map(([name, own]) => [
    name,
    median(own) / 1000,
    ratio(own, costs['JSON.stringify alone']),
    ratio(own, costs['fast-json-stringify']),
  ]),
);
