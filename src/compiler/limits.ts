import type { Issue } from '../errors/issue.js';
import { lengthFault } from '../rules/bounds.js';
import { invalid, type Path } from '../rules/fault.js';
import type { Scope } from './scope.js';

/** Recursion through `scheme.lazy` uses the call stack, so it ends here whatever `maxDepth` says. */
export const DEEPEST_RECURSION = 256;

/** Ends a whole run with one issue. It is thrown, so that no other alternative is tried. */
export class LimitPassed {
  constructor(
    readonly issue: Issue,
    readonly scope: Scope,
  ) {}
}

export function tooDeep(path: Path, scope: Scope, maxDepth = scope.maxDepth): LimitPassed {
  const levels = maxDepth === 1 ? '1 level' : `${maxDepth} levels`;
  const fault = invalid(`at most ${levels} of nesting`, { maxDepth });
  return new LimitPassed(fault.at(path), scope);
}

export function tooMany(path: Path, scope: Scope): LimitPassed {
  return new LimitPassed(lengthFault('item', { max: scope.maxItems }).at(path), scope);
}

/** Holds a value that no definition describes to the limits. `path` starts at `startDepth`. */
export function checkLimits(value: unknown, path: Path, scope: Scope, startDepth: number): void {
  if (typeof value !== 'object' || value === null) return;
  const pending: object[] = [value];
  const depths = [startDepth + path.length];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const depth = depths.pop() as number;
    if (depth >= scope.maxDepth) throw tooDeep(path, scope);
    const entries = entriesOf(next);
    if (entries.length > scope.maxItems) throw tooMany(path, scope);
    for (const entry of entries) {
      if (typeof entry !== 'object' || entry === null) continue;
      pending.push(entry);
      depths.push(depth + 1);
    }
  }
}

function entriesOf(container: object): readonly unknown[] {
  if (Array.isArray(container)) return container;
  // The bytes of a Buffer are one value.
  return ArrayBuffer.isView(container) ? [] : Object.values(container);
}
