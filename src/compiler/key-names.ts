import type { Shape } from './shape.js';

const FIRST_MARK = /[.[]/;
const WELL_FORMED = /^[^.[]+(?:\[[^[\]]*\]|\.[^.[\]]+)+$/;

/**
 * The name that a key spells a part of, as `a` for `a[b]` and `a.b`. An unknown key stays whole, to
 * be reported as it was sent, and so does a free key of a flat record, which may have dots.
 */
export function nameFor(key: string, shape: Shape): string {
  const name = shape.keys.has(key) ? key : rootNameOf(key);
  if (name === key) return key;
  const nests = shape.keys.has(name) || (shape.takesAnyKey && shape.under(name).nests);
  return nests && WELL_FORMED.test(key) ? name : key;
}

/** A key up to its first `[` or `.`. */
export function rootNameOf(key: string): string {
  const end = key.search(FIRST_MARK);
  return end < 0 ? key : key.slice(0, end);
}
