import { BODIES } from '../words/reply-words.js';

/**
 * What to tell a client whose JSON is valid, but was refused by the parser: Express's takes only an
 * object or a list, and Fastify's no key that could change a prototype.
 */
export function whyJsonWasRefused(text: unknown): string | undefined {
  if (typeof text !== 'string') return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
  if (typeof value !== 'object' || value === null) {
    return BODIES.bodyNotContainer;
  }
  return /"(?:__proto__|constructor)"|\\u00[5-7]/.test(text) ? BODIES.bodyWithPrototype : undefined;
}
