import { compare, median, ratio } from '../measure.js';
import { printTable } from '../report.js';
import { WORK } from './work.js';

const PEERS = [
  'ajv',
  'arktype',
  'sury',
  'zod',
  'zod-compiled',
  'valibot',
  'fastest-validator',
  'class-validator',
];
const OURS = {
  'nestjs-needs': [],
  'nestjs-needs without code generation': ['--disallow-code-generation-from-strings'],
};
const script = new URL('contender.js', import.meta.url);

const columns = [];
for (const [work, { title }] of Object.entries(WORK)) {
  // Sury stops at the first fault, so it cannot do that work.
  const peers = PEERS.filter((peer) => peer !== 'sury' || work !== 'faults');
  const costs = await compare(script, {
    ...Object.fromEntries(
      Object.entries(OURS).map(([name, flags]) => [name, [['nestjs-needs', work], flags]]),
    ),
    ...Object.fromEntries(['straight-line', ...peers].map((name) => [name, [[name, work]]])),
  });
  const [fastest] = peers.toSorted((one, other) => median(costs[one]) - median(costs[other]));
  columns.push({ title, costs, fastest });
}

printTable(
  'Validation: CPU time over the fastest peer',
  ['Library', ...columns.map(({ title }) => title)],
  [
    ...[...Object.keys(OURS), 'straight-line', ...PEERS].map((name) => [
      name,
      ...columns.map(({ costs, fastest }) =>
        costs[name] ? ratio(costs[name], costs[fastest]) : '-',
      ),
    ]),
    [
      '(nestjs-needs, in ns)',
      ...columns.map(({ costs }) => Math.round(median(costs['nestjs-needs']))),
    ],
  ],
);
