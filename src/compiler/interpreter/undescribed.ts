// What a scheme does not describe: unknown keys, and whatever lies within `any` and `obj`.
import { shownKey, type Issue } from '../../errors/issue.js';
import { UNEXPECTED, type Path } from '../../rules/fault.js';
import { setOwn } from '../../untrusted/own-keys.js';
import { holdToLimits } from './limits.js';
import type { PlanOf } from '../plan/plan.js';
import type { Run } from './run.js';
import { scopeOfKeys, type Scope } from '../plan/scope.js';

function pathTo(key: string, path: Path): Path {
  return [...path, shownKey(key)];
}

/** The keys that an object's plan does not name, as far as it will refuse or keep them. */
export function unknownKeys(
  object: Record<string, unknown>,
  keys: readonly string[],
  { members, scope }: PlanOf<'object'>,
): string[] | undefined {
  if (!scope.strict) return undefined;
  let unknown: string[] | undefined;
  for (const key of keys) {
    if (object[key] === undefined || members.some(({ inputKey }) => inputKey === key)) continue;
    if ((unknown ??= []).push(key) >= scope.maxIssues && scope.strict === true) break;
  }
  return unknown;
}

/** An issue for each unknown key of the object at `path`. */
export function refuseKeys(keys: readonly string[], path: Path, scope: Scope, run: Run): Issue[] {
  const ofKeys = scopeOfKeys(scope);
  return keys
    .slice(0, scope.maxIssues)
    .map((key) => run.reword(UNEXPECTED.at(pathTo(key, path)), ofKeys));
}

/** Holds the values of unknown keys that are kept to the limits. */
export function checkKeptKeys(
  object: Record<string, unknown>,
  keys: readonly string[],
  path: Path,
  scope: Scope,
  run: Run,
): void {
  for (const key of keys) checkLimits(object[key], pathTo(key, path), scope, run);
}

/** Passes keys on to the output as they are. */
export function keepKeys(
  object: Record<string, unknown>,
  keys: readonly string[],
  output: Record<string, unknown>,
): Record<string, unknown> {
  for (const key of keys) setOwn(output, key, object[key]);
  return output;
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
    if ((fitted?.get(next) ?? NaN) <= room) continue;
    const entries = valuesIn(next, run);
    holdToLimits(room, entries.length, path, scope);
    if (entries.length > 1) fitted?.set(next, room);
    for (const entry of entries) {
      if (typeof entry !== 'object' || entry === null) continue;
      pending.push(entry);
      rooms.push(room - 1);
    }
  }
}

function valuesIn(container: object, run: Run): readonly unknown[] {
  if (Array.isArray(container)) return container;
  // The bytes of a Buffer are one value.
  if (ArrayBuffer.isView(container)) return [];
  return run.keysOf(container).map((key) => (container as Record<string, unknown>)[key]);
}
