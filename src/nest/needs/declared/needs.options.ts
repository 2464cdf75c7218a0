import type { ApplicationConfig } from '@nestjs/core';
import { RequestPart } from '../../../errors/issue.js';
import { OptionTable, TAKES_OBJECT } from '../../../options/option-check.js';
import { TAKES_STATUS } from '../../../request/check-request.js';
import { checkOptions, layered, type SchemeOptions } from '../../../rules/options.js';

/** The options of `NeedsValidationPipe`: defaults for every scheme of the app, and the status. */
export interface NeedsPipeOptions extends SchemeOptions {
  /**
   * The status of a request that fails validation, from 400 to 499.
   * @default 400
   */
  status?: number;
  /** Scheme options for bodies alone, laid over the others. */
  body?: SchemeOptions;
  /** The same for queries: `{ strict: false }` lets `utm_source` through. */
  query?: SchemeOptions;
}

/** The options of `NeedsModule`. */
export interface NeedsModuleOptions extends NeedsPipeOptions {
  /**
   * What start-up does about body and query parameters that nothing validates: `'warn'` lists them
   * in one warning, `true` fails, and `false` lets them be.
   * @default 'warn'
   */
  requireSchemes?: boolean | 'warn';
  /**
   * What becomes of a reply that does not fit its `@Returns`: `'fail'` makes it a 500, and `'log'`
   * leaves the misfit out, logs its place once, and sends the rest.
   * @default 'fail'
   */
  returns?: 'fail' | 'log';
}

/** The token under which `NeedsModule` gives its pipe the options. */
export const PIPE_OPTIONS = Symbol('NeedsPipeOptions');

const PIPE_TABLE: OptionTable = { status: TAKES_STATUS, body: TAKES_OBJECT, query: TAKES_OBJECT };

/** Throws on a bad or unknown option of the pipe. */
export function checkPipeOptions(
  options: NeedsPipeOptions,
  owner = 'NeedsValidationPipe',
  table = PIPE_TABLE,
): void {
  checkOptions(options, owner, table);
  checkOptions(options.body, `${owner}'s body`);
  checkOptions(options.query, `${owner}'s query`);
}

/** Checks the module's options, and gives those that are for its pipe. */
export function pipeOptionsOf(options: NeedsModuleOptions = {}): NeedsPipeOptions {
  checkPipeOptions(options, 'NeedsModule', {
    ...PIPE_TABLE,
    returns: ["'fail' or 'log'", (value) => value === 'fail' || value === 'log'],
    requireSchemes: [
      "true, false or 'warn'",
      (value) => typeof value === 'boolean' || value === 'warn',
    ],
  });
  const { requireSchemes: _, returns: __, ...pipeOptions } = options;
  return pipeOptions;
}

/** The scheme options that an application has for one part of a request. */
export function optionsFor(
  part: RequestPart | undefined,
  options: NeedsPipeOptions,
): SchemeOptions {
  return layered(options, part === 'body' || part === 'query' ? options[part] : undefined);
}

/** The options that a pipe holds, if it is a `NeedsValidationPipe`. */
export function optionsOfPipe(pipe: unknown): NeedsPipeOptions | undefined {
  return (pipe as { '~options'?: NeedsPipeOptions } | undefined)?.['~options'];
}

/** An application's options, which its global pipes hold. The last one added wins. */
export function optionsOfApp(config: ApplicationConfig): NeedsPipeOptions {
  return Object.assign({}, ...config.getGlobalPipes().map(optionsOfPipe));
}
