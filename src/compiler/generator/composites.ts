import { join, js, type Code } from '../../rules/code.js';
import { Fault } from '../../rules/fault.js';
import { isObjectCode } from '../../rules/unchecked.js';
import type { Tag } from '../choice.js';
import type { PlanOf } from '../plan.js';
import { adopt, pathAt, replaceWith, report, reportAll, type Site, type Writer } from './site.js';

/** Each alternative works on its own variable and its own issues, so a failed one leaves no trace. */
export function alternativesCode(plan: PlanOf<'alternatives'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const [chosen, blamed] = [writer.name(), writer.name()];
  const attempts = plan.branches.map((branch, index) => {
    const [value, issues, stop] = [writer.name(), writer.name(), writer.name()];
    const code = js`let ${issues};
      if (${tagsCode(site.value, plan.tags[index] ?? [])}) {
        let ${value} = ${site.value};
        ${stop}: { ${writer.check(branch, { ...site, value, issues, stop, onChange: undefined })} }
        if (${issues} === undefined) { ${replaceWith(value, site)} break ${chosen}; }
      }`;
    return { code, issues };
  });
  const failures = attempts.map(({ issues }) => issues);

  return js`${chosen}: {
    ${join(attempts.map(({ code }) => code))}
    const ${blamed} = ${plan.blame}(${site.value}, [${join(failures, ', ')}]);
    if (${blamed}) { ${reportAll(blamed, site, scope)} }
    else ${report(plan.noneFits, site, scope)}
  }`;
}

function tagsCode(value: Code, tags: readonly Tag[]): Code {
  if (tags.length === 0) return js`true`;
  const tests = tags.map(
    ({ inputKey, rule }) => js`!(${rule.read}(${value}[${inputKey}]) instanceof ${Fault})`,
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
