// An error may quote its input, and a client must not choose the size of the reply.
import { truncate, shorten, sizeOf } from '../../untrusted/truncate.js';
import type { DraftView, ErrorEntry } from './error-view.js';
import type { Translation } from './translation.js';

const MAX_TEXT = 4096;
const MAX_POINTER = 1024;
const MAX_DETAILS = 8192;
const MAX_PROPS = 32_768;
const MAX_ENTRIES = 65_536;

/** Cuts down whatever is too large in `view`, and returns it. A body of the app's own stays whole. */
export function boundView(view: DraftView, words: Translation): DraftView {
  view.name = shorten(view.name, MAX_TEXT);
  if (typeof view.code === 'string') view.code = shorten(view.code, MAX_TEXT);
  if (view.problem) view.problem = truncate(view.problem, MAX_DETAILS);
  view.message = shorten(view.message, MAX_TEXT);
  view.explanation &&= shorten(view.explanation, MAX_TEXT);
  view.response &&= shorten(view.response, MAX_TEXT);
  view.props = truncate(view.props, MAX_PROPS);
  view.errors &&= boundEntries(view.errors, words);
  return view;
}

function boundEntries(entries: readonly ErrorEntry[], words: Translation): ErrorEntry[] {
  const kept: ErrorEntry[] = [];
  let size = 0;
  for (const entry of entries) {
    const bounded = boundEntry(entry);
    size += sizeOf(bounded);
    if (size > MAX_ENTRIES) {
      const count = String(entries.length - kept.length);
      return [...kept, { message: words.say('andMore', { count }) }];
    }
    kept.push(bounded);
  }
  return kept;
}

function boundEntry(entry: ErrorEntry): ErrorEntry {
  const bounded = { ...entry, message: shorten(entry.message, MAX_TEXT) };
  const { pointer, details } = entry;
  // Cut between keys, it still points at something that holds the issue.
  if (pointer && pointer.length > MAX_POINTER) {
    bounded.pointer = pointer.slice(0, pointer.lastIndexOf('/', MAX_POINTER));
  }
  if (details) bounded.details = truncate(details, MAX_DETAILS);
  return bounded;
}
