import { tagFieldsOf, type Named, type Node } from '../../compiler/tree/tree.js';

/** A key whose text tells alternatives apart, with the text of each. */
interface Discriminator {
  readonly key: string;
  readonly tags: readonly string[];
}

/** The first such key, if each of two or more alternatives has it. OpenAPI's tags are always text. */
export function discriminatorOf(branches: readonly Node[]): Discriminator | undefined {
  const fields = branches.map(tagFieldsOf);
  for (const { key } of (branches.length > 1 && fields[0]) || []) {
    const tags = fields.map((own) => own.find((it) => it.key === key)?.node.scalar.members?.[0]);
    const areTexts = tags.every((tag) => typeof tag === 'string');
    if (areTexts && new Set(tags).size === tags.length) return { key, tags };
  }
  return undefined;
}

const lent = new WeakMap<Named, Map<string, Named>>();

/** The name that a tagged alternative has from the named scheme that it is part of. */
export function lentName(whole: Named, tag: string): Named {
  const names = lent.get(whole) ?? new Map<string, Named>();
  if (!names.has(tag)) lent.set(whole, names.set(tag, { name: `${whole.name}_${tag}` }));
  return names.get(tag)!;
}
