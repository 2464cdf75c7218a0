import type { Issue } from '../errors/issue.js';
import { UNEXPECTED, type Path } from '../rules/fault.js';
import { setOwn } from '../rules/own-keys.js';
import { checkLimits } from './limits.js';
import type { Run } from './run.js';
import { scopeOfKeys, type Scope } from './scope.js';

const LONGEST_KEY = 100;

function pathTo(key: string, path: Path): Path {
  return [...path, key.slice(0, LONGEST_KEY)];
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
  for (const key of keys) checkLimits(object[key], pathTo(key, path), scope, run.depth);
}

/** Passes unknown keys on to the output. */
export function keepKeys(
  object: Record<string, unknown>,
  keys: readonly string[],
  output: Record<string, unknown>,
): void {
  for (const key of keys) setOwn(output, key, object[key]);
}
