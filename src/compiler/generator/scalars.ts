import { js, type Code } from '../../rules/code.js';
import { Fault } from '../../rules/fault.js';
import { checkLimits } from '../interpreter/undescribed.js';
import type { PlanOf } from '../plan/plan.js';
import { pathAt, replaceWith, report, type Site, type Writer } from './site.js';

/**
 * Takes text in its usual spelling by the rule's guess, and leaves all else to `otherwise`. The
 * engine builds a guess into this code, and not all of `read`: a query gains about a fifth.
 */
export function guessOr(
  otherwise: Code,
  { rule, scope }: PlanOf<'scalar'>,
  site: Site,
  writer: Writer,
): Code {
  if (!scope.source.isText || rule.guess === undefined) return otherwise;
  const { value } = site;
  const guess = writer.name();
  const isRight = rule.passes?.(guess) ?? js`${guess} !== undefined`;
  return js`const ${guess} = typeof ${value} === 'string' ? ${rule.guess}(${value}) : undefined;
    if (${isRight}) { ${replaceWith(guess, site)} } else { ${otherwise} }`;
}

/** Reads a value by its rule, unless the rule's shortcut passes it as it is. */
export function scalarCode({ rule, isUnchecked, scope }: PlanOf<'scalar'>, site: Site): Code {
  const { value } = site;
  const output = js`read`;
  const read = js`const read = ${rule.read}(${value});
    if (read instanceof ${Fault}) { ${report(output, site, scope)} }
    else ${replaceWith(output, site)}`;
  if (rule.passes === undefined) return js`{ ${read} }`;
  const limits = js`else if (typeof ${value} === 'object') ${checkLimits}(${value}, ${pathAt(site)}, ${scope}, run);`;
  return js`if (!(${rule.passes(value)})) { ${read} } ${isUnchecked ? limits : undefined}`;
}
