import {
  checkAgainst,
  TAKES_BOOLEAN,
  TAKES_TEXT,
  takesFunction,
  type OptionTable,
} from '../options/option-check.js';
import type { ErrorView } from './view/error-view.js';

/** How errors are answered. `Host` is what the hooks get to reach the request. */
export interface ErrorReplyOptions<Host> {
  /**
   * For development: stacks, causes and a 5xx's own text are shown in every format. Secrets stay masked.
   * @default false
   */
  stacks?: boolean;
  /**
   * The HTML page's title.
   * @default 'Error'
   */
  title?: string;
  /**
   * Answer every JSON client with `application/problem+json`.
   * @default false
   */
  problem?: boolean;
  /** The app's own JSON body; `undefined` keeps the usual one. */
  json?: (view: ErrorView, host: Host) => unknown;
  /** The app's own page, which must escape the view's text; `undefined` keeps the usual one. */
  html?: (view: ErrorView, host: Host) => string | undefined;
  /** More keys whose values are masked in logs and under `stacks`. */
  redact?: readonly string[];
}

/** One app's settings. They are read for each reply, so a change takes effect at once. */
export interface ErrorSettings<Host = never> extends ErrorReplyOptions<Host> {
  stacks: boolean;
  title: string;
  problem: boolean;
}

/** The injection token of a Nest app's settings. It resolves only where `ErrorsModule` is set up. */
export const ERRORS_SETTINGS = Symbol('ERRORS_SETTINGS');

const HOOK = takesFunction('a function of (view, host)');
const REPLY_TABLE: OptionTable = {
  stacks: TAKES_BOOLEAN,
  title: TAKES_TEXT,
  problem: TAKES_BOOLEAN,
  json: HOOK,
  html: HOOK,
  redact: ['a list of keys', (it) => Array.isArray(it) && it.every((k) => typeof k === 'string')],
};

/**
 * Checks `options` and fills in the defaults. A bad option is a `TypeError` that names `owner`.
 *
 * @param ownTable The options that `owner` takes besides those of a reply.
 */
export function replySettingsOf<Host>(
  options: ErrorReplyOptions<Host>,
  owner: string,
  ownTable: OptionTable,
): ErrorSettings<Host> {
  checkAgainst({ ...REPLY_TABLE, ...ownTable }, options ?? null, owner);
  const { stacks = false, title = 'Error', problem = false, json, html, redact } = options;
  return { stacks, title, problem, json, html, redact };
}
