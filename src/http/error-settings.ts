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

/** For each option, what it must be, in words and as a test. */
export type OptionRules = Record<string, [expected: string, test: (value: unknown) => boolean]>;

const BOOLEAN: OptionRules[string] = ['true or false', (value) => typeof value === 'boolean'];
const HOOK: OptionRules[string] = ['a function of (view, host)', (it) => typeof it === 'function'];
const RULES: OptionRules = {
  stacks: BOOLEAN,
  title: ['a string', (value) => typeof value === 'string'],
  problem: BOOLEAN,
  json: HOOK,
  html: HOOK,
  redact: ['a list of keys', (it) => Array.isArray(it) && it.every((k) => typeof k === 'string')],
};

/**
 * Checks `options` and fills in the defaults. A fault is a `TypeError` that names `owner`.
 *
 * @param ownRules The options that `owner` takes besides those of a reply.
 */
export function settingsOf<Host>(
  options: ErrorReplyOptions<Host>,
  owner: string,
  ownRules: OptionRules,
): ErrorSettings<Host> {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner}: the options must be an object, such as { stacks: false }.`);
  }
  const rules = new Map(Object.entries({ ...RULES, ...ownRules }));
  for (const [key, value] of Object.entries(options)) {
    const rule = rules.get(key);
    if (!rule) {
      const known = [...rules.keys()].join(', ');
      throw new TypeError(`${owner}: unknown option "${key}". The options are ${known}.`);
    }
    const [expected, test] = rule;
    if (value !== undefined && !test(value)) {
      throw new TypeError(`${owner}: the option "${key}" must be ${expected}.`);
    }
  }
  const { stacks = false, title = 'Error', problem = false, json, html, redact } = options;
  return { stacks, title, problem, json, html, redact };
}
