import { ISSUES, KINDS, LENGTHS, LIMITS, SIZES, TAGS } from './issue-words.js';
import { CATALOG, PAGES } from './page-words.js';
import { BODIES, FRAMEWORKS, RECORDS } from './reply-words.js';

/** What can be the whole message of an issue or an error. */
export const SENTENCES = { ...BODIES, ...RECORDS, ...FRAMEWORKS, ...CATALOG, ...ISSUES };

/** Every built-in wording, by its key. */
export const ENGLISH = {
  ...SENTENCES,
  ...KINDS,
  ...LIMITS,
  ...LENGTHS,
  ...SIZES,
  ...TAGS,
  ...PAGES,
};

/** The key of a built-in wording. */
export type WordKey = keyof typeof ENGLISH;
