import { entriesOf, givenMeta, isData } from './loose-options.js';
import { isError } from '../../untrusted/is-error.js';
import { read, readText, type Fields } from '../../untrusted/properties.js';
import { textOf, toError } from './to-error.js';
import { findState, stateOf } from './state.js';

// A getter can make up a new cause for ever, and an engine's strings have a greatest length.
const MAX_LINKS = 100_000;
const MAX_JOINED_LENGTH = 2 ** 25;

/** An error and its causes, outer first, each once. One that `mergeCause` took in is among them. */
export function chainOf(error: Error): Error[] {
  return follow(
    error,
    (link) => read(link, 'cause') ?? (isError(link) ? findState(link)?.inner : undefined),
  );
}

function follow(error: Error, next: (link: unknown) => unknown): Error[] {
  const seen = new Set<unknown>();
  let link: unknown = error;
  while (link !== undefined && link !== null && !seen.has(link) && seen.size < MAX_LINKS) {
    seen.add(link);
    link = next(link);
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
  return (state.meta ??= metaAlong(error));
}

/** The same for an error of any class, and not kept. What `mergeCause` took in is merged already. */
export function metaAlong(error: Error): Fields {
  const links = follow(error, (link) => read(link, 'cause'));
  return Object.fromEntries(links.reverse().flatMap(metaEntries));
}

function metaEntries(link: Error): [string, unknown][] {
  const state = findState(link);
  if (state) return givenMeta(state.meta ? { meta: state.meta } : state.options);
  const meta = read(link, 'meta');
  return isData(meta) ? entriesOf(meta) : [];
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
