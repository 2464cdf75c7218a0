import { withinCode } from '../../rules/bounds.js';
import { join, js, type Code } from '../../rules/code.js';
import { Fault } from '../../rules/fault.js';
import { REPEATED, repeatsIn } from '../interpreter/repeats.js';
import type { PlanOf, Slot } from '../plan/plan.js';
import type { Scope } from '../plan/scope.js';
import { entrySite, limitsGuard, replaceWith, report } from './site.js';
import type { Site, Writer } from './site.js';

/** Checks the length and the items of a list or a tuple, and copies it if an item changes. */
export function sequenceCode(plan: PlanOf<'list' | 'tuple'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const { value } = site;
  const [items, output, index] = [writer.name(), writer.name(), writer.name()];
  const fits = withinCode(js`${items}.length`, plan.length);
  const wrongLength = report(plan.wrongLength, site, scope);
  // With `slice`, a body whose short list changes takes a tenth longer.
  const copy = js`${output} = new Array(${items}.length);
    for (let at = 0; at < ${items}.length; at++) ${output}[at] = ${items}[at];`;

  function itemCode(slot: Slot, position: Code): Code {
    const item = writer.name();
    const onChange = js`if (${output} === ${items}) { ${copy} }
      ${output}[${position}] = ${item};`;
    const itemSite = entrySite(site, position, item, onChange);
    const isAsIs = plan.kind === 'list' ? writer.asIsTest(slot.plan, itemSite) : undefined;
    return js`let ${item} = ${items}[${position}];
      ${isAsIs && js`if (${isAsIs}) continue;`}
      ${writer.slot(slot, itemSite)}`;
  }

  const eachItem =
    plan.kind === 'list'
      ? js`for (let ${index} = 0; ${index} < ${items}.length; ${index}++) { ${itemCode(plan.item, index)} }`
      : join(plan.items.map((slot, position) => itemCode(slot, js`${position}`)));
  const isUnique = plan.kind === 'list' && plan.isUnique;
  const checks = isUnique ? refusingRepeats(eachItem, output, site, scope, writer) : eachItem;
  const content = js`${fits && js`if (!(${fits})) { ${wrongLength} }`}
    if (${withinCode(js`${items}.length`, plan.checkedLength) ?? true}) { ${checks} }`;

  return js`const ${items} = ${plan.gather}(${value});
    if (${items} instanceof ${Fault}) { ${report(items, site, scope)} }
    else {
      ${limitsGuard(site, scope, items)}
      let ${output} = ${items};
      ${content}
      ${replaceWith(output, site)}
    }`;
}

/** The checks of the items and then, if all are valid, the search for repeats in their output. */
function refusingRepeats(
  checks: Code,
  output: Code,
  site: Site,
  scope: Scope,
  writer: Writer,
): Code {
  const [issuesBefore, index] = [writer.name(), writer.name()];
  const repeat = entrySite(site, index, js`${output}[${index}]`, undefined);
  return js`const ${issuesBefore} = ${site.issues}?.length;
    ${checks}
    if (${site.issues}?.length === ${issuesBefore}) {
      for (const ${index} of ${repeatsIn}(${output})) { ${report(REPEATED, repeat, scope)} }
    }`;
}
