import { tagFieldsOf, type Node } from '../../compiler/tree/tree.js';

/** A key whose text tells alternatives apart, with the text of each. */
export interface Discriminator {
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
