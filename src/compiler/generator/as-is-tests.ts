// Most JSON is valid as it stands. A test for just that keeps no path, issue or copy, so it is
// quicker to write and to run: a valid tree takes under half the time, and a record two thirds.
// It may say no to any value, as the full code then decides.
import { withinCode } from '../../rules/bounds.js';
import { Code, join, js } from '../../rules/code.js';
import { Fault } from '../../rules/fault.js';
import { isFieldsCode } from '../../rules/unchecked.js';
import { DEEPEST_RECURSION } from '../interpreter/limits.js';
import type { Member, Plan, PlanOf } from '../plan/plan.js';
import { keepsNull, readTags } from './alternatives.js';
import { suitsCounting } from './read-keys.js';
import { isOrdinary } from '../../untrusted/properties.js';

const [VALUE, DEPTH, ENTRY, DEEPER] = [js`value`, js`depth`, js`entry`, js`depth + 1`];

/** Writes the tests of plans that are `isMostlyAsIs`, with a function for each that holds others. */
export class AsIsTests {
  readonly declarations: Code[] = [];
  private readonly functions = new Map<Plan, Code>();
  private names = 0;

  /** The test that a value at this depth is valid, and is its own output. */
  test(plan: Plan, value: Code, depth: Code): Code {
    if (plan.kind === 'scalar') return plan.rule.passes!(value);
    if (plan.kind === 'lazy') return this.test(plan.target.plan, value, depth);
    let name = this.functions.get(plan);
    if (name === undefined) {
      this.functions.set(plan, (name = this.name()));
      const body = this.body(plan);
      this.declarations.push(js`const ${name} = (function (value, depth) { ${body} });`);
    }
    return js`${name}(${value}, ${depth})`;
  }

  name(): Code {
    return new Code([`t${this.names++}`], []);
  }

  private body(plan: Plan): Code {
    if (plan.kind === 'alternatives') return this.alternatives(plan);
    const room = Math.min(plan.scope.maxDepth, DEEPEST_RECURSION);
    const start = js`if (depth >= ${room}) return false; let entry, count = 0;`;
    if (plan.kind === 'object') return js`${start} ${this.object(plan)}`;
    if (plan.kind === 'record') return js`${start} ${this.record(plan)}`;
    return js`${start} ${this.sequence(plan as PlanOf<'list' | 'tuple'>)}`;
  }

  /** The statement that gives up unless `entry` passes. */
  private entry(plan: Plan): Code {
    return js`if (!(${this.test(plan, ENTRY, DEEPER)})) return false;`;
  }

  /** It counts or matches keys as `readKeys` does, but may stop early, which that code cannot. */
  private object({ members, scope }: PlanOf<'object'>): Code {
    return js`if (value === null || value === undefined || value.constructor !== Object) return false;
      ${suitsCounting(members, scope) ? this.countKeys(members) : this.matchKeys(members)}`;
  }

  /** The own keys and the absent optional ones add up to the members only if there is no other. */
  private countKeys(members: readonly Member[]): Code {
    const tests = members.map(
      ({ inputKey, plan, whenAbsent }) => js`entry = value[${inputKey}];
        ${whenAbsent === 'omit' ? js`if (entry === undefined) count++; else` : undefined}
        ${this.entry(plan)}`,
    );
    return js`${join(tests)} ${eachOwnKey(js`count++;`)} return count === ${members.length};`;
  }

  private matchKeys(members: readonly Member[]): Code {
    const required = members.filter(({ whenAbsent }) => whenAbsent !== 'omit').length;
    const cases = members.map(
      ({ inputKey, plan, whenAbsent }) => js`case ${inputKey}: ${this.entry(plan)}
        ${whenAbsent === 'omit' ? undefined : js`count++;`} break;`,
    );
    const match = js`entry = value[key]; switch (key) { ${join(cases)} default: return false; }`;
    return js`${eachOwnKey(match)} return count === ${required};`;
  }

  private record({ value: { plan }, scope }: PlanOf<'record'>): Code {
    return js`if (!(${isFieldsCode(VALUE)} && ${isOrdinary}(value))) return false;
      ${eachOwnKey(js`if (++count > ${scope.maxItems}) return false; entry = value[key]; ${this.entry(plan)}`)}
      return true;`;
  }

  private sequence(plan: PlanOf<'list' | 'tuple'>): Code {
    const length = js`value.length`;
    const fits = [js`${length} <= ${plan.scope.maxItems}`, withinCode(length, plan.length)];
    const items =
      plan.kind === 'list'
        ? js`while (count < value.length) { entry = value[count++]; ${this.entry(plan.item.plan)} }`
        : join(plan.items.map((item, at) => js`entry = value[${at}]; ${this.entry(item.plan)}`));
    return js`if (!(Array.isArray(value) && ${join(fits, ' && ')})) return false; ${items} return true;`;
  }

  /** The first that fits wins, so the next is tried only if this one could not convert the value. */
  private alternatives(plan: PlanOf<'alternatives'>): Code {
    const tags = readTags(plan, VALUE, this);
    const attempts = plan.branches.map(
      (branch, index) => js`if (${tags.tests[index]}) {
        if (${this.test(branch, VALUE, DEPTH)}) return true;
        if (${mayTake(branch)}) return false;
      }`,
    );
    return js`${keepsNull(plan.branches) ? js`if (value === null) return true;` : undefined}
      ${tags.reads} ${join(attempts)} return false;`;
  }
}

function eachOwnKey(statements: Code): Code {
  return js`for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) return false;
    ${statements}
  }`;
}

/** False only where the plan is sure to refuse the value, without a look inside it. */
function mayTake(plan: Plan): Code {
  switch (plan.kind) {
    case 'scalar':
      return js`!(${plan.rule.read}(value) instanceof ${Fault})`;
    case 'list':
    case 'tuple':
      return js`!(${plan.gather}(value) instanceof ${Fault})`;
    case 'object':
    case 'record':
      return isFieldsCode(VALUE);
    default:
      return js`true`;
  }
}
