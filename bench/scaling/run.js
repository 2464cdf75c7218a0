import { inTurns, ratio, startContender } from '../measure.js';
import { printTable } from '../report.js';
import { WORK } from './work.js';

const script = new URL('contender.js', import.meta.url);
const rows = [];
for (const [name, { size }] of Object.entries(WORK)) {
  const start = (factor) =>
    startContender(
      script,
      [name, factor],
      ['--min-semi-space-size=64', '--max-semi-space-size=64'],
    );
  const [small, large] = [await start(1), await start(10)];
  const costs = await inTurns({ small: small.ask, large: large.ask });
  const kilobytes = [await small.ask('bytes'), await large.ask('bytes')].map((bytes) =>
    Math.round(bytes / 1024),
  );
  rows.push([
    name,
    `${size} to ${size * 10}`,
    ratio(costs.large, costs.small),
    kilobytes.join(' to '),
  ]);
  small.stop();
  large.stop();
}
printTable('Ten times the input', ['Input', 'Size', 'Times the CPU', 'kB allocated'], rows);
