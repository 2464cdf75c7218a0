import { fileURLToPath } from 'node:url';
import { compare, median, ratio } from '../measure.js';
import { printTable } from '../report.js';
import { KINDS, STACK_DEPTH } from './work.js';

const script = fileURLToPath(new URL('contender.js', import.meta.url));
const names = Object.keys(KINDS);
const costs = await compare(script, Object.fromEntries(names.map((name) => [name, [[name]]])));

printTable(
  `Making an error, ${STACK_DEPTH} calls deep`,
  ['Error', 'In µs', 'Over a native Error'],
  names.map((name) => [name, median(costs[name]) / 1000, ratio(costs[name], costs[names[0]])]),
);
