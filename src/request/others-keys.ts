import { rootNameOf } from '../compiler/key-names.js';
import type { Node } from '../compiler/tree/tree.js';
import { settingsAt } from '../compiler/validator.js';
import type { SchemeOptions } from '../rules/options.js';
import { setOwn } from '../untrusted/own-keys.js';
import { declaredKeysOf } from '../scheme/declared-keys.js';
import { isFields } from '../untrusted/properties.js';

/** Gives a part less some keys. Where the part `nests`, `a[b]` and `a.b` are spellings of `a`. */
export type KeyFilter = (part: unknown, nests: boolean) => unknown;

/** Hides from a scheme the keys that a route's other parameters take, unless it keeps all keys. */
export function keyFilterFor(
  tree: Node,
  othersKeys: readonly string[],
  defaults?: SchemeOptions,
): KeyFilter | undefined {
  if (settingsAt(tree, defaults).strict === 'keep') return undefined;
  const others = new Set(othersKeys);
  const own = new Set(declaredKeysOf(tree));
  return (part, nests) => {
    if (!isFields(part)) return part;
    const kept = {};
    for (const key of Object.keys(part)) {
      const name = nests && !own.has(key) ? rootNameOf(key) : key;
      if (!others.has(key) && !others.has(name)) setOwn(kept, key, part[key]);
    }
    return kept;
  };
}
