import {
  checkAgainst,
  TAKES_BOOLEAN,
  TAKES_TEXT,
  takesFunction,
  type OptionTable,
} from '../options/option-check.js';
import { isFields } from '../untrusted/properties.js';
import type { Language } from '../words/language.js';
import { PAGES } from '../words/page-words.js';
import { checkLanguages } from './check-languages.js';
import { Translator } from './translator.js';
import type { ErrorView } from './view/error-view.js';

/** The formats that an error can be answered in, in the order that settles a tie. */
export const FORMATS = ['json', 'problem', 'text', 'html'] as const;

/** One of the formats that an error can be answered in. */
export type Format = (typeof FORMATS)[number];

/** How errors are answered. `Host` is what the hooks get to reach the request. */
export interface ErrorReplyOptions<Host> {
  /**
   * For development: stacks, causes and a 5xx's own text are shown in every format. Secrets stay masked.
   * @default false
   */
  stacks?: boolean;
  /**
   * The app's name, which each page shows at its top and has as its title.
   * @default 'Error'
   */
  title?: string;
  /**
   * Answer every JSON client with `application/problem+json`.
   * @default false
   */
  problem?: boolean;
  /**
   * The only formats to answer in. A client that accepts none of them gets the first.
   * @default all four
   */
  formats?: readonly Format[];
  /** The app's own JSON body; `undefined` keeps the usual one. */
  json?: (view: ErrorView, host: Host) => unknown;
  /** The app's own page, which must escape the view's text; `undefined` keeps the usual one. */
  html?: (view: ErrorView, host: Host) => string | undefined;
  /** The id of the app's own tracer, for the reply and the log. It wins over the headers. */
  traceId?: (host: Host) => string | undefined;
  /** The languages to answer in, by tag, as `Accept-Language` asks. English needs no entry. */
  languages?: Readonly<Record<string, Language>>;
  /** The tag of a caller's language, such as from a profile. It wins over `Accept-Language`. */
  language?: (host: Host) => string | undefined;
  /** More keys whose values are masked in logs and under `stacks`. */
  redact?: readonly string[];
}

/** One app's settings. They are read for each reply, so a change takes effect at once. */
export interface ErrorSettings<Host = never> extends Omit<
  ErrorReplyOptions<Host>,
  'languages' | 'language'
> {
  stacks: boolean;
  title: string;
  problem: boolean;
  /** Only with the `languages` option. */
  readonly translator?: Translator;
}

/** The title of an app that gives none. */
export const NO_TITLE: string = PAGES.error;

const HOOK = takesFunction('a function of (view, host)');
const REPLY_TABLE: OptionTable = {
  stacks: TAKES_BOOLEAN,
  title: TAKES_TEXT,
  problem: TAKES_BOOLEAN,
  formats: [
    `a list of one or more of ${FORMATS.join(', ')}`,
    (it) => Array.isArray(it) && it.length > 0 && it.every((format) => FORMATS.includes(format)),
  ],
  json: HOOK,
  html: HOOK,
  traceId: takesFunction('a function of (host)'),
  languages: ['a language for each tag, such as { de, fr }', isFields],
  language: takesFunction('a function of (host)'),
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
  const { stacks = false, title = NO_TITLE, problem = false, formats } = options;
  const { json, html, traceId, redact } = options;
  if (problem && formats && !formats.includes('problem')) {
    throw new TypeError(`${owner}: with "problem", the option "formats" must list 'problem'.`);
  }
  const settings = { stacks, title, problem, formats: formats && [...formats] };
  return { ...settings, json, html, traceId, redact, translator: translatorOf(options, owner) };
}

function translatorOf<Host>(
  { languages, language }: ErrorReplyOptions<Host>,
  owner: string,
): Translator | undefined {
  if (!languages && language) {
    throw new TypeError(
      `${owner}: "language" chooses among "languages". Add languages: { de }, with de from 'nestjs-needs/locales'.`,
    );
  }
  if (!languages) return undefined;
  checkLanguages(languages, owner);
  return new Translator(languages, language);
}
