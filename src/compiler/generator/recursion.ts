import { js, type Code } from '../../rules/code.js';
import type { PlanOf } from '../plan.js';
import { adopt, pathAt, type Site, type Writer } from './site.js';

export function lazyCode({ target, scope }: PlanOf<'lazy'>, site: Site, writer: Writer): Code {
  const { value } = site;
  const call = js`${writer.functionFor(target)}(${value}, run)`;
  const inner = js`run.enter(${target}, ${value}, ${pathAt(site)}) ?? ${writer.pauses ? js`(yield* ${call})` : call}`;
  return adopt(js`run.leave(${target}, ${value}, ${inner})`, site, scope, writer);
}
