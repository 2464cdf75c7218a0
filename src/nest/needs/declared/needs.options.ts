import type { ApplicationConfig } from '@nestjs/core';
import { TAKES_STATUS } from '../../../request/check-request.js';
import { checkOptions, type SchemeOptions } from '../../../rules/options.js';

/** The options of `NeedsValidationPipe`: defaults for every scheme of the app, and the status. */
export interface NeedsPipeOptions extends SchemeOptions {
  /**
   * The status of a request that fails validation, from 400 to 499.
   * @default 400
   */
  status?: number;
}

/** The options of `NeedsModule`. */
export interface NeedsModuleOptions extends NeedsPipeOptions {
  /**
   * What start-up does about body and query parameters that nothing validates: `'warn'` lists them
   * in one warning, `true` fails, and `false` lets them be.
   * @default 'warn'
   */
  requireSchemes?: boolean | 'warn';
}

/** The token under which `NeedsModule` gives its pipe the options. */
export const PIPE_OPTIONS = Symbol('NeedsPipeOptions');

/** Throws on a bad or unknown option of the pipe. */
export function checkPipeOptions(options: NeedsPipeOptions): void {
  checkOptions(options, 'NeedsValidationPipe', { status: TAKES_STATUS });
}

/** Checks the module's options, and gives those that are for its pipe. */
export function pipeOptionsOf(options: NeedsModuleOptions = {}): NeedsPipeOptions {
  checkOptions(options, 'NeedsModule', {
    status: TAKES_STATUS,
    requireSchemes: [
      "true, false or 'warn'",
      (value) => typeof value === 'boolean' || value === 'warn',
    ],
  });
  const { requireSchemes: _, ...pipeOptions } = options;
  return pipeOptions;
}

/** The options that a pipe holds, if it is a `NeedsValidationPipe`. */
export function optionsOfPipe(pipe: unknown): NeedsPipeOptions | undefined {
  return (pipe as { '~options'?: NeedsPipeOptions } | undefined)?.['~options'];
}

/** An application's options, which its global pipes hold. The last one added wins. */
export function optionsOfApp(config: ApplicationConfig): NeedsPipeOptions {
  return Object.assign({}, ...config.getGlobalPipes().map(optionsOfPipe));
}
