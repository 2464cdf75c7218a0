import { isThenable } from '../../untrusted/properties.js';
import { join, js, type Code } from '../../rules/code.js';
import { refusePromise } from '../interpreter/drive.js';
import type { PlanOf } from '../plan/plan.js';
import { judgeLater } from '../tree/steps.js';
import type { Step } from '../tree/tree.js';
import { pathAt, replaceWith, reportAll, type Site, type Writer } from './site.js';

/** Checks the head and then, if that found no issue, runs the app's steps. */
export function chainCode(plan: PlanOf<'chain'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const [sent, issuesBefore, result, chain] = [
    writer.name(),
    writer.name(),
    writer.name(),
    writer.name(),
  ];
  const stepIssues = js`run.placed(${result}.issues, ${pathAt(site)}, ${scope})`;
  const { value } = site;
  const call = (step: Step): Code =>
    writer.program.backtracks
      ? js`run.calls.make(${step}, ${value}, ${sent}, run.caller)`
      : js`${step.call}(${value}, run.caller)`;
  const later = (step: Step): Code =>
    writer.pauses
      ? js`yield ${judgeLater}(${step}, ${result}, ${value})`
      : js`${refusePromise}(${result})`;
  const steps = plan.steps.map(
    (step) => js`${result} = ${call(step)};
      ${result} = ${isThenable}(${result}) ? ${later(step)} : ${step.judge}(${result}, ${value});
      if (!${result}.ok) { ${reportAll(stepIssues, site, scope)} ${plan.runsAll ? undefined : js`break ${chain};`} }
      else { ${replaceWith(js`${result}.value`, site)} }`,
  );

  return js`const ${sent} = ${site.value}, ${issuesBefore} = ${site.issues}?.length;
    { ${writer.check(plan.head, site)} }
    ${chain}: if (${site.issues}?.length === ${issuesBefore}) { let ${result}; ${join(steps)} }`;
}

/** Checks the head and then, if that found no issue, what the head gave. */
export function seriesCode({ head, next }: PlanOf<'series'>, site: Site, writer: Writer): Code {
  const issuesBefore = writer.name();
  return js`const ${issuesBefore} = ${site.issues}?.length;
    { ${writer.check(head, site)} }
    if (${site.issues}?.length === ${issuesBefore}) { ${writer.check(next, site)} }`;
}
