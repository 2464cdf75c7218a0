import {
  checkAgainst,
  checkOptions,
  TAKES_BOOLEAN,
  type SchemeOptions,
  type Takes,
} from '../../rules/options.js';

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
   * Fail at start-up on any body or query parameter that nothing validates.
   * @default false
   */
  requireSchemes?: boolean;
}

/** The token under which `NeedsModule` gives its pipe the options. */
export const PIPE_OPTIONS = Symbol('NeedsPipeOptions');

const OWN_OPTIONS: Record<string, Takes> = {
  requireSchemes: TAKES_BOOLEAN,
  status: [
    'a whole number from 400 to 499',
    (value) => Number.isInteger(value) && Math.floor(Number(value) / 100) === 4,
  ],
};

/** Throws on a bad or unknown option of the pipe. */
export function checkPipeOptions(options: NeedsPipeOptions): void {
  checkOptions(options, 'NeedsValidationPipe', ['status']);
  checkAgainst(OWN_OPTIONS, { status: options.status }, 'NeedsValidationPipe');
}

/** Checks the module's options, and gives those that are for its pipe. */
export function pipeOptionsOf(options: NeedsModuleOptions = {}): NeedsPipeOptions {
  checkOptions(options, 'NeedsModule', Object.keys(OWN_OPTIONS));
  const { requireSchemes, ...pipeOptions } = options;
  checkAgainst(OWN_OPTIONS, { requireSchemes, status: options.status }, 'NeedsModule');
  return pipeOptions;
}

/** The options that a pipe holds, if it is a `NeedsValidationPipe`. */
export function optionsOfPipe(pipe: unknown): NeedsPipeOptions | undefined {
  return (pipe as { '~options'?: NeedsPipeOptions } | undefined)?.['~options'];
}
