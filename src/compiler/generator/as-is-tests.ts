// Most JSON is valid as it stands. A test for just that keeps no path, issue or copy, so it is
// quicker to write and to run: a valid tree takes under half the time, and a record two thirds.
// It may say no to any value, as the full code then decides.
import { withinCode } from '../../rules/bounds.js';
import { Code, join, js } from '../../rules/code.js';
import { Fault } from '../../rules/fault.js';
import { isFieldsCode } from '../../rules/unchecked.js';
import { DEEPEST_RECURSION } from '../interpreter/limits.js';
import { repeatsIn } from '../interpreter/repeats.js';
import { firstReadOf, type Plan, type PlanOf, type Slot } from '../plan/plan.js';
import { keepsNull, readTags } from './alternatives.js';
import { isOrdinary } from '../../untrusted/properties.js';
import { isOwnKey, readKeysAsIs } from './read-keys.js';

const [VALUE, DEPTH] = [js`value`, js`depth`];

/**
 * Whether a plan's valid input is mostly its own output, so that a test for just that pays. It is
 * not where the plan converts text, fills in defaults, drops keys or runs the app's code.
 */
export function isMostlyAsIs(plan: Plan, seen = new Set<Plan>()): boolean {
  if (plan.scope.source.isText) return false;
  if (seen.has(plan)) return true;
  seen.add(plan);
  switch (plan.kind) {
    case 'scalar':
      return plan.rule.passes !== undefined && !plan.isUnchecked;
    case 'list':
      return isMostlyAsIs(plan.item.plan, seen);
    case 'tuple':
      return plan.items.every((item) => isMostlyAsIs(item.plan, seen));
    case 'record':
      return isMostlyAsIs(plan.value.plan, seen);
    case 'object':
      return (
        plan.scope.strict === true &&
        plan.members.every((it) => typeof it.whenAbsent === 'string' && isMostlyAsIs(it.plan, seen))
      );
    case 'alternatives':
      return plan.branches.every((branch) => isMostlyAsIs(branch, seen));
    case 'lazy':
      return isMostlyAsIs(plan.target.plan, seen);
    case 'series':
      return isMostlyAsIs(plan.head, seen) && isMostlyAsIs(plan.next, seen);
    case 'chain':
    case 'json':
      return false;
  }
}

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

  private body(plan: Exclude<Plan, PlanOf<'scalar' | 'lazy'>>): Code {
    switch (plan.kind) {
      case 'list':
      case 'tuple':
        return container(plan, this.sequence(plan));
      case 'record':
        return container(plan, this.record(plan));
      case 'object':
        return container(plan, this.object(plan));
      case 'alternatives':
        return this.alternatives(plan);
      case 'series':
        return js`return (${this.test(plan.head, VALUE, DEPTH)}) && (${this.test(plan.next, VALUE, DEPTH)});`;
      case 'chain':
      case 'json':
        return js`return false;`;
    }
  }

  /** The statement that gives up unless an entry passes. */
  private entry(plan: Plan, entry = js`entry`): Code {
    return js`if (!(${this.test(plan, entry, js`depth + 1`)})) return false;`;
  }

  private object({ members, scope }: PlanOf<'object'>): Code {
    const held = members.map((member) => ({ member, variable: this.name() }));
    const tests = held.map(({ member: { plan, whenAbsent }, variable }) => {
      const test = this.entry(plan, variable);
      return whenAbsent === 'omit' ? js`if (${variable} !== undefined) ${test}` : test;
    });
    return js`if (value === null || value === undefined) return false;
      ${readKeysAsIs(VALUE, held, scope, join(tests))}`;
  }

  private record({ value: { plan } }: PlanOf<'record'>): Code {
    return js`if (!(${isFieldsCode(VALUE)} && ${isOrdinary}(value))) return false;
      for (const key in value) {
        if (!${isOwnKey(VALUE)}) return false;
        count++; entry = value[key]; ${this.entry(plan)}
      }`;
  }

  private sequence(plan: PlanOf<'list' | 'tuple'>): Code {
    const fits = [js`Array.isArray(value)`, withinCode(js`value.length`, plan.length)];
    const next = (item: Slot): Code => js`entry = value[count++]; ${this.entry(item.plan)}`;
    const items =
      plan.kind === 'list'
        ? js`while (count < value.length) { ${next(plan.item)} }`
        : join(plan.items.map(next));
    const isUnique = plan.kind === 'list' && plan.isUnique;
    return js`if (!(${join(fits, ' && ')})) return false; ${items}
      ${isUnique ? js`if (${repeatsIn}(value).length > 0) return false;` : undefined}`;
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

/** The body of a test whose statements `count` the entries, where the input sets their number. */
function container({ scope }: Plan, statements: Code): Code {
  return js`if (depth >= ${Math.min(scope.maxDepth, DEEPEST_RECURSION)}) return false;
    let entry, count = 0; ${statements} return count <= ${scope.maxItems};`;
}

/** False only where the plan is sure to refuse the value, without a look inside it. */
function mayTake(plan: Plan): Code {
  const read = firstReadOf(plan);
  return read ? js`!(${read}(value) instanceof ${Fault})` : js`true`;
}
