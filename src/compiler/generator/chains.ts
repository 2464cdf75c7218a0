import { join, js, type Code } from '../../rules/code.js';
import { refusePromise } from '../drive.js';
import type { PlanOf } from '../plan.js';
import { pathAt, replaceWith, reportAll, type Site, type Writer } from './site.js';

export function chainCode(plan: PlanOf<'chain'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const [issuesBefore, result, chain] = [writer.name(), writer.name(), writer.name()];
  const stepIssues = js`run.placed(${result}.issues, ${pathAt(site)}, ${scope})`;
  const onPromise = writer.pauses
    ? js`${result} = yield ${result}`
    : js`${refusePromise}(${result})`;
  const steps = plan.steps.map(
    (step) => js`${result} = ${step.run}(${site.value}, run.provide);
      if (${result} instanceof Promise) ${onPromise};
      if (!${result}.ok) { ${reportAll(stepIssues, site, scope)} break ${chain}; }
      ${replaceWith(js`${result}.value`, site)}`,
  );

  return js`const ${issuesBefore} = ${site.issues}?.length;
    { ${writer.check(plan.head, site)} }
    ${chain}: if (${site.issues}?.length === ${issuesBefore}) { let ${result}; ${join(steps)} }`;
}
