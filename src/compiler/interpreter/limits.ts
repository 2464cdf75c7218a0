import type { Issue } from '../../errors/issue.js';
import { lengthFault } from '../../rules/bounds.js';
import { invalid, type Path } from '../../rules/fault.js';
import type { Run } from './run.js';
import type { Scope } from '../plan/scope.js';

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

/** Holds a value that no definition describes to the limits. */
export function checkLimits(value: unknown, path: Path, scope: Scope, run: Run): void {
  if (typeof value !== 'object' || value === null) return;
  // The fewest levels that each container was found to fit in, under this limit on its entries.
  const fitted = run.memoryOf<number>(scope.maxItems);
  const pending: object[] = [value];
  const rooms = [scope.maxDepth - run.depth - path.length];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const room = rooms.pop() as number;
    if (room <= 0) throw tooDeep(path, scope);
    if ((fitted?.get(next) ?? NaN) <= room) continue;
    const entries = entriesOf(next, run);
    if (entries.length > scope.maxItems) throw tooMany(path, scope);
    if (entries.length > 1) fitted?.set(next, room);
    for (const entry of entries) {
      if (typeof entry !== 'object' || entry === null) continue;
      pending.push(entry);
      rooms.push(room - 1);
    }
  }
}

function entriesOf(container: object, run: Run): readonly unknown[] {
  if (Array.isArray(container)) return container;
  // The bytes of a Buffer are one value.
  if (ArrayBuffer.isView(container)) return [];
  return run.keysOf(container).map((key) => (container as Record<string, unknown>)[key]);
}
