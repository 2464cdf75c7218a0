import { join, js, type Code } from '../../rules/code.js';
import type { Plan } from '../plan.js';
import { suitsCounting, type Held } from './read-keys.js';
import { depthGuard, type Site, type Writer } from './site.js';

/**
 * For a list's item that is an object of scalars: the test that it is valid as it stands, and so
 * needs no other code. As a small function of its own, that takes a fifth off a list of 100.
 * It counts keys for itself: sharing the code of `readKeys`, which cannot return early, lost that.
 */
export function rowTest(plan: Plan, site: Site, writer: Writer): Code | undefined {
  if (plan.kind !== 'object' || depthGuard(site, plan.scope)) return undefined;
  const held = plan.members.map((member) => ({ member, variable: writer.name() }));
  const tests = held.map(memberTest);
  if (tests.includes(undefined) || !suitsCounting(held, plan.scope)) return undefined;

  const name = writer.name();
  const loads = held.map(
    ({ member, variable }) => js`const ${variable} = row[${member.inputKey}];`,
  );
  const lessAbsent = held
    .filter(({ member }) => member.whenAbsent === 'omit')
    .map(({ variable }) => js`- (${variable} === undefined ? 1 : 0)`);
  writer.declare(js`function ${name}(row) {
    if (row === null || row === undefined || row.constructor !== Object) return false;
    ${join(loads)}
    if (!(${join([js`true`, ...tests], ' && ')})) return false;
    let keys = 0;
    for (const key in row) {
      if (!Object.prototype.hasOwnProperty.call(row, key)) return false;
      keys++;
    }
    return keys === ${held.length} ${join(lessAbsent)};
  }`);
  return js`${name}(${site.value})`;
}

function memberTest({ member, variable }: Held): Code | undefined {
  const { plan, whenAbsent } = member;
  const passes = plan.kind === 'scalar' && !plan.isUnchecked && plan.rule.passes?.(variable);
  if (!passes) return undefined;
  return whenAbsent === 'omit' ? js`(${variable} === undefined || ${passes})` : passes;
}
