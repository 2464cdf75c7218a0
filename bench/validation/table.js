import { chosen, compare, median, ratio } from '../measure.js';
import { printTable } from '../report.js';

const script = new URL('contender.js', import.meta.url);

/**
 * Times each work of a section, and prints it over the fastest peer. `others` are the contenders
 * that are no peers, as `name: [library, flags]`. A work may name `peers` of its own.
 */
export async function printOverFastestPeer(title, section, usualPeers, others = {}) {
  const { WORK } = await import(`../${section}/work.js`);
  const ours = { 'nestjs-needs': ['nestjs-needs'], ...others };
  const rows = [];
  for (const work of chosen('ROW', Object.keys(WORK))) {
    const { title: heading, peers = usualPeers } = WORK[work];
    const contenders = [...Object.entries(ours), ...peers.map((peer) => [peer, [peer]])].map(
      ([name, [library, flags]]) => [name, [[section, library, work], flags]],
    );
    const costs = await compare(script, Object.fromEntries(contenders));
    const [fastest] = peers.toSorted((one, other) => median(costs[one]) - median(costs[other]));
    rows.push({ heading, costs, fastest });
  }

  const names = [...new Set(rows.flatMap(({ costs }) => Object.keys(costs)))];
  printTable(
    `${title}: CPU time over the fastest peer`,
    ['Work', ...names, '(nestjs-needs, in ns)'],
    rows.map(({ heading, costs, fastest }) => [
      heading,
      ...names.map((name) => (costs[name] ? ratio(costs[name], costs[fastest]) : '-')),
      Math.round(median(costs['nestjs-needs'])),
    ]),
  );
}
