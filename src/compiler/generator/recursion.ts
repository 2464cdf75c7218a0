import { js, type Code } from '../../rules/code.js';
import type { PlanOf } from '../plan/plan.js';
import { adopt, pathAt, type Site, type Writer } from './site.js';

/** Calls the function of a lazy node's target, unless the run already knows the result. */
export function lazyCode({ target, scope }: PlanOf<'lazy'>, site: Site, writer: Writer): Code {
  const { value, keys } = site;
  const isQuiet = writer.name();
  const call = js`${writer.functionFor(target)}(${value}, run, ${isQuiet})`;
  const inner = js`run.enter(${target}, ${value}, ${pathAt(site)}, ${isQuiet}) ?? ${writer.pauses ? js`(yield ${call})` : call}`;
  return js`const ${isQuiet} = ${site.isQuiet ?? false};
    ${adopt(js`run.leave(${target}, ${value}, ${keys.length}, ${inner})`, site, scope, writer)}`;
}
