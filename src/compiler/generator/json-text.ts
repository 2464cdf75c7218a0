import { js, type Code } from '../../rules/code.js';
import { Fault } from '../../rules/fault.js';
import type { PlanOf } from '../plan/plan.js';
import { pathAt, replaceWith, report, type Site, type Writer } from './site.js';

/** Parses JSON text, and checks what it holds. */
export function jsonCode({ content, scope }: PlanOf<'json'>, site: Site, writer: Writer): Code {
  const read = writer.name();
  return js`const ${read} = run.jsonIn(${site.value}, ${pathAt(site)}, ${scope});
    if (${read} instanceof ${Fault}) { ${report(read, site, scope)} }
    else { ${replaceWith(read, site)} { ${writer.check(content, site)} } }`;
}
