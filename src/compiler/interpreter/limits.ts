import type { Issue } from '../../errors/issue.js';
import { lengthFault } from '../../rules/bounds.js';
import { faultSaying, type Path } from '../../rules/fault.js';
import type { Scope } from '../plan/scope.js';
import { ISSUES } from '../../words/issue-words.js';
import { say } from '../../words/wording.js';

/** Recursion through `scheme.lazy` uses the call stack, so it ends here whatever `maxDepth` says. */
export const DEEPEST_RECURSION = 256;

/** Ends a whole run with one issue. It is thrown, so that no other alternative is tried. */
export class LimitPassed {
  constructor(
    readonly issue: Issue,
    readonly scope: Scope,
  ) {}
}

/** What to throw at a container that lies too deep. */
export function tooDeep(path: Path, scope: Scope, maxDepth = scope.maxDepth): LimitPassed {
  const fault = faultSaying(say(ISSUES.tooDeep, { max: maxDepth }), { maxDepth });
  return new LimitPassed(fault.at(path), scope);
}

/** What to throw at a list or a record with more than `maxItems` entries. */
export function tooMany(path: Path, scope: Scope): LimitPassed {
  return new LimitPassed(lengthFault('Items', { max: scope.maxItems }).at(path), scope);
}

/** Ends the run at a container that has no level left to lie in, or too many entries. */
export function holdToLimits(room: number, entries: number, path: Path, scope: Scope): void {
  if (room <= 0) throw tooDeep(path, scope);
  if (entries > scope.maxItems) throw tooMany(path, scope);
}
