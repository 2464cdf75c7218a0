import { compare, median, ratio } from '../measure.js';
import { printTable } from '../report.js';

const script = new URL('contender.js', import.meta.url);

/**
 * Times each work of a section, and prints it over the fastest peer. `others` are the contenders
 * that are no peers, as `name: [library, flags]`. A work's `without` names peers that cannot do it.
 */
export async function printOverFastestPeer(title, section, peers, others = {}) {
  const { WORK } = await import(`../${section}/work.js`);
  const ours = { 'nestjs-needs': ['nestjs-needs'], ...others };
  const columns = [];
  for (const [work, { title: heading, without = [] }] of Object.entries(WORK)) {
    const able = peers.filter((peer) => !without.includes(peer));
    const contenders = [...Object.entries(ours), ...able.map((peer) => [peer, [peer]])].map(
      ([name, [library, flags]]) => [name, [[section, library, work], flags]],
    );
    const costs = await compare(script, Object.fromEntries(contenders));
    const [fastest] = able.toSorted((one, other) => median(costs[one]) - median(costs[other]));
    columns.push({ heading, costs, fastest });
  }

  const ratios = (name) =>
    columns.map(({ costs, fastest }) => (costs[name] ? ratio(costs[name], costs[fastest]) : '-'));
  const times = columns.map(({ costs }) => Math.round(median(costs['nestjs-needs'])));
  printTable(
    `${title}: CPU time over the fastest peer`,
    ['Library', ...columns.map(({ heading }) => heading)],
    [
      ...[...Object.keys(ours), ...peers].map((name) => [name, ...ratios(name)]),
      ['(nestjs-needs, in ns)', ...times],
    ],
  );
}
