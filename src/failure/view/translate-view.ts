import { paramNameOf } from '../../errors/issue.js';
import { summarize } from '../../errors/needs-error.js';
import type { DraftView, ErrorView } from './error-view.js';
import { issuesOf } from './issue-entries.js';
import type { Translation } from './translation.js';

/**
 * Puts a view's texts into the reply's language, and returns it. It has only what a client may see
 * to go by, so a translation can reveal nothing.
 *
 * @param shown The error, only if its own text is in the view.
 */
export function translateView(view: DraftView, words: Translation, shown?: Error): DraftView {
  if (!words.tag) return view;
  const summary = shown && summaryOf(shown, view.message, words);
  Object.assign(view, words.textsOf(view, !shown, summary));
  view.errors &&= view.errors.map((entry) => ({ ...entry, message: words.text(entry.message) }));
  view.problem &&= translateProblem(view.problem, view.name, words);
  return view;
}

/** A problem's title is the message of the class with this name. */
export function translateProblem(
  problem: NonNullable<ErrorView['problem']>,
  name: string,
  words: Translation,
): ErrorView['problem'] {
  if (!words.tag) return problem;
  return { ...problem, title: words.textsOf({ name, message: problem.title }, true).message };
}

/** A message that was made of the error's issues, made again of their translations. */
function summaryOf(error: Error, message: string, words: Translation): string | undefined {
  const issues = issuesOf(error);
  const names = issues.map(({ path }) => paramNameOf(path));
  if (summarize(issues, names) !== message) return undefined;
  const translated = issues.map((issue) => ({ message: words.text(issue.message) }));
  return summarize(translated, names, (count) => words.say('andMore', { count: String(count) }));
}
