import { compare, ratio, startContender } from '../measure.js';
import { printTable } from '../report.js';
import { WORK } from './work.js';

const script = new URL('contender.js', import.meta.url);
/** Large enough that no collection starts while bytes are counted. */
const YOUNG_GENERATION = ['--min-semi-space-size=64', '--max-semi-space-size=64'];

async function bytesFor(name, size) {
  const { ask, stop } = await startContender(script, [name, size], YOUNG_GENERATION);
  const bytes = await ask('bytes');
  stop();
  return bytes;
}

const rows = [];
for (const [name, { sizes }] of Object.entries(WORK)) {
  const costs = await compare(
    script,
    Object.fromEntries(sizes.map((size) => [size, [[name, size]]])),
  );
  const kilobytes = [];
  for (const size of sizes) kilobytes.push(Math.round((await bytesFor(name, size)) / 1024));
  const steps = sizes.slice(1).map((size, at) => ratio(costs[size], costs[sizes[at]]).toFixed(1));
  rows.push([name, sizes.join(', '), steps.join(', '), kilobytes.join(', ')]);
}
printTable(
  'Ten times the input',
  ['Input', 'Sizes', 'Times the CPU, at each step', 'kB allocated'],
  rows,
);
