import { keysOf, read, readText, type Fields } from '../../untrusted/properties.js';
import { textOf, toError } from './to-error.js';
import { findState, stateOf } from './state.js';

// A getter can make up a new cause for ever, and an engine's strings have a greatest length.
const MAX_LINKS = 100_000;
const MAX_JOINED_LENGTH = 2 ** 25;

/** An error and its causes, outer first, each once. */
export function chainOf(error: Error): Error[] {
  const seen = new Set<unknown>();
  let link: unknown = error;
  while (link !== undefined && link !== null && !seen.has(link) && seen.size < MAX_LINKS) {
    seen.add(link);
    link = read(link, 'cause');
  }
  return [...seen].map(toError);
}

/** The chain's messages. One that the error around it already quotes is not repeated. */
export function joinMessages(error: Error, connector: string): string {
  const unquoted = chainOf(error).filter((_, index, chain) => {
    const outer = chain[index - 1];
    return !outer || findState(outer)?.outerText === undefined;
  });
  return joinLinks(unquoted, textOf, connector);
}

/** The chain's stacks. */
export function joinStacks(error: Error, separator: string): string {
  return joinLinks(chainOf(error), (link) => readText(link, 'stack') ?? textOf(link), separator);
}

/** The chain's `meta`, where the outer wins. It is kept, so that code may add to it. */
export function mergedMeta(error: Error): Fields {
  const state = stateOf(error);
  state.meta ??= Object.fromEntries(chainOf(error).reverse().flatMap(metaEntries));
  return state.meta;
}

function metaEntries(link: Error): [string, unknown][] {
  const state = findState(link);
  const meta = state?.meta ?? state?.options.meta ?? {};
  return keysOf(meta).map((key) => [key, read(meta, key)]);
}

function joinLinks(links: Error[], textFor: (link: Error) => string, separator: string): string {
  let joined = '';
  for (const [index, link] of links.entries()) {
    if (index > 0) joined += separator;
    if (joined.length > MAX_JOINED_LENGTH) return `${joined}[${links.length - index} more]`;
    joined += textFor(link);
  }
  return joined;
}
