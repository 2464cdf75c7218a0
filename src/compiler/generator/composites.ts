import { join, js, type Code } from '../../rules/code.js';
import { Fault } from '../../rules/fault.js';
import { isObjectCode } from '../../rules/unchecked.js';
import type { Tag } from '../choice.js';
import type { Plan, PlanOf } from '../plan.js';
import {
  adopt,
  issueAt,
  pathAt,
  replaceWith,
  report,
  reportAll,
  type Site,
  type Writer,
} from './site.js';

/** The code that tries one alternative, and the expression for its issues once it has failed. */
interface Attempt {
  readonly code: Code;
  readonly issues: Code;
}

export function alternativesCode(plan: PlanOf<'alternatives'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const [chosen, blamed] = [writer.name(), writer.name()];
  const attempts = plan.branches.map((branch, index) =>
    branch.kind === 'scalar' && !branch.isUnchecked
      ? scalarAttempt(branch, site, chosen, writer)
      : attempt(branch, plan.tags[index] ?? [], site, chosen, writer),
  );
  const failures = attempts.map(({ issues }) => issues);

  return js`${chosen}: {
    ${join(attempts.map(({ code }) => code))}
    const ${blamed} = ${plan.blame}(${site.value}, [${join(failures, ', ')}]);
    if (${blamed}) { ${reportAll(blamed, site, scope)} }
    else ${report(plan.noneFits, site, scope)}
  }`;
}

/** It works on its own variable and its own issues, so a failed one leaves no trace. */
function attempt(
  branch: Plan,
  tags: readonly Tag[],
  site: Site,
  chosen: Code,
  writer: Writer,
): Attempt {
  const [value, issues, stop] = [writer.name(), writer.name(), writer.name()];
  const code = js`let ${issues};
    if (${tagsCode(site.value, tags)}) {
      let ${value} = ${site.value};
      ${stop}: { ${writer.check(branch, { ...site, value, issues, stop, onChange: undefined })} }
      if (${issues} === undefined) { ${replaceWith(value, site)} break ${chosen}; }
    }`;
  return { code, issues };
}

/** It makes no issue unless all alternatives fail, which more than halves the time for `int|null`. */
function scalarAttempt(
  { rule, scope }: PlanOf<'scalar'>,
  site: Site,
  chosen: Code,
  writer: Writer,
): Attempt {
  const read = writer.name();
  const code = js`${rule.passes && js`if (${rule.passes(site.value)}) break ${chosen};`}
    const ${read} = ${rule.read}(${site.value});
    if (!(${read} instanceof ${Fault})) { ${replaceWith(read, site)} break ${chosen}; }`;
  return { code, issues: js`[${issueAt(read, site, scope)}]` };
}

function tagsCode(value: Code, tags: readonly Tag[]): Code {
  if (tags.length === 0) return js`true`;
  // Only a number or a boolean has other spellings.
  const tests = tags.map(({ inputKey, member, rule }) =>
    typeof member === 'string'
      ? js`${value}[${inputKey}] === ${member}`
      : js`!(${rule.read}(${value}[${inputKey}]) instanceof ${Fault})`,
  );
  return join([isObjectCode(value), ...tests], ' && ');
}

export function chainCode(plan: PlanOf<'chain'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const [issuesBefore, result, chain] = [writer.name(), writer.name(), writer.name()];
  const stepIssues = js`run.placed(${result}.issues, ${pathAt(site)}, ${scope})`;
  const steps = plan.steps.map(
    (step) => js`${result} = ${step.run}(${site.value}, run.provide);
      if (${result} instanceof Promise) ${result} = yield ${result};
      if (!${result}.ok) { ${reportAll(stepIssues, site, scope)} break ${chain}; }
      ${replaceWith(js`${result}.value`, site)}`,
  );

  return js`const ${issuesBefore} = ${site.issues}?.length;
    { ${writer.check(plan.head, site)} }
    ${chain}: if (${site.issues}?.length === ${issuesBefore}) { let ${result}; ${join(steps)} }`;
}

export function lazyCode({ target, scope }: PlanOf<'lazy'>, site: Site, writer: Writer): Code {
  const { value } = site;
  const call = js`${writer.functionFor(target)}(${value}, run)`;
  const inner = js`run.enter(${target}, ${value}, ${pathAt(site)}) ?? ${writer.mayWait ? js`(yield* ${call})` : call}`;
  return adopt(js`run.leave(${target}, ${value}, ${inner})`, site, scope, writer);
}
