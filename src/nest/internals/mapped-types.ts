// Relies on how Nest's PartialType, PickType, OmitType and IntersectionType work. The class that they
// make has lost the scheme, and keeps no link to the original. But its constructor runs
// `new Original()` and copies the keys that it keeps. Should that change, `requireSchemes` names it.
import type { Node } from '../../compiler/tree/tree.js';
import { declaredKeysOf } from '../../scheme/declared-keys.js';

interface Original {
  readonly name: string;
  readonly keys: string[];
}

const MAPPED_TYPE = /^(?:Partial|Pick|Omit|Intersection)/;

/** Set only while `originalsOf` runs a constructor, which takes no argument that could carry it. */
let constructed: Original[] | undefined;

/** Called by the constructor of each DTO class. */
export function reportConstruction(instance: object, name: string, tree: Node): void {
  if (!constructed) return;
  const keys = declaredKeysOf(tree) ?? [];
  constructed.push({ name, keys });
  Object.assign(instance, Object.fromEntries(keys.map((key) => [key, true])));
}

/** If the class was mapped from a DTO class, the sentence that says so, with the line to write. */
export function lostSchemeOf(metatype: unknown): string | undefined {
  if (typeof metatype !== 'function' || '~dto' in metatype) return undefined;
  let root = metatype;
  while (Object.getPrototypeOf(root).prototype) root = Object.getPrototypeOf(root);
  const helper = MAPPED_TYPE.exec(root.name)?.[0];
  if (root === metatype && !helper) return undefined;
  const { originals, kept } = originalsOf(root as new () => object);
  const [first, ...others] = originals;
  if (!first) return undefined;
  const calls = [
    ...others.map(({ name }) => `.including(${name})`),
    choiceOfKeys(originals, kept, helper),
    helper === 'Partial' ? '.partial()' : '',
  ];
  return (
    `${metatype.name} is made from ${first.name} by ${helper ? `${helper}Type` : 'a mixin'}, which ` +
    `loses the scheme. Write: class ${metatype.name} extends ${first.name}${calls.join('')} {}`
  );
}

function originalsOf(Class: new () => object): { originals: Original[]; kept: string[] } {
  const originals: Original[] = (constructed = []);
  try {
    return { originals, kept: Object.keys(new Class()) };
  } catch {
    // Its constructor wants arguments, so it is no mapped type.
    return { originals: [], kept: [] };
  } finally {
    constructed = undefined;
  }
}

function choiceOfKeys(originals: Original[], kept: string[], helper: string | undefined): string {
  const all = originals.flatMap(({ keys }) => keys);
  const lost = all.filter((key) => !kept.includes(key));
  if (lost.length === 0 || !helper) return '';
  const picks = helper === 'Pick' || (helper !== 'Omit' && lost.length > all.length / 2);
  const keys = picks ? all.filter((key) => kept.includes(key)) : lost;
  return `.${picks ? 'pick' : 'omit'}(${keys.map((key) => `'${key}'`).join(', ')})`;
}
