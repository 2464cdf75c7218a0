import { js } from './code.js';
import type { Scalar } from './scalar.js';

/** What may be done to text before it is checked, by the words for it in a type string. */
export const TEXT_CHANGES = {
  trim: (text: string): string => text.trim(),
  lower: (text: string): string => text.toLowerCase(),
  upper: (text: string): string => text.toUpperCase(),
};

/** The word for a change in a type string. */
export type TextChange = keyof typeof TEXT_CHANGES;

/** Whether a word of a type string names a change. */
export function isChange(word: string): word is TextChange {
  return Object.hasOwn(TEXT_CHANGES, word);
}

/** A scalar of text that checks, and gives, the text as changed. Its JSON Schema is of that text. */
export function changedFirst(scalar: Scalar, word: TextChange): Scalar {
  const change = TEXT_CHANGES[word];
  return {
    ...scalar,
    trims: scalar.trims || word === 'trim',
    rule(reading) {
      const { read, passes } = scalar.rule(reading);
      return {
        read: (value) => read(typeof value === 'string' ? change(value) : value),
        passes: passes && ((value) => js`${passes(value)} && ${change}(${value}) === ${value}`),
      };
    },
  };
}
