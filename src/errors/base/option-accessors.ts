import type { BaseError } from './base-error.js';
import { origin, stateOf, type ErrorState } from './state.js';
import { define } from '../../untrusted/properties.js';
import { layerHeaders, type ClassSettings } from './class-settings.js';
import { isPrivate } from './members.js';

type Readers = {
  [K in Exclude<keyof BaseError, 'toString'>]?: (
    state: ErrorState,
    error: BaseError,
  ) => BaseError[K];
};

/** How each option is read on an instance, with its default. */
export const readers = {
  name: ({ options, settings }) => options[origin]?.name ?? settings.name,
  code: ({ code, settings }) => code ?? settings.code,
  status: ({ status }) => status,
  statusCode: (_, error) => error.status,
  explanation: ({ options, settings }) => options.explanation ?? settings.stated.explanation,
  response: ({ options, settings }) => options.response ?? settings.stated.response,
  type: ({ settings }) => settings.stated.type,
  props: ({ props = {} }) =>
    Object.fromEntries(Object.entries(props).filter(([key]) => !isPrivate(key))),
  headers: ({ options, settings }) => layerHeaders(settings.stated.headers, options.headers),
  expose: ({ options, settings }, error) => options.expose ?? isExposed(settings, error.status),
  logLevel: ({ settings }, error) => settings.stated.logLevel ?? (error.status >= 500 && 'error'),
  captureStackTrace: ({ settings }) => settings.stated.captureStackTrace ?? true,
  problemType: ({ settings }) => settings.stated.problemType,
  mergeCause: ({ settings }) => settings.stated.mergeCause ?? false,
  messageConnector: ({ settings }) => settings.stated.messageConnector ?? ' && ',
  stackSeparator: ({ settings }) =>
    settings.stated.stackSeparator ?? '\n==== Pre-Error-Stack ====\n',
} satisfies Readers;

/**
 * Makes the options readable on instances. They are accessors so that making an error sets none of
 * them; they are not in the class body so that TypeScript lets a subclass declare one as a field.
 */
export function addOptionAccessors(prototype: BaseError): void {
  for (const [key, reader] of Object.entries(readers)) {
    Object.defineProperty(prototype, key, {
      configurable: true,
      get(this: BaseError): unknown {
        return reader(stateOf(this), this);
      },
      set(this: BaseError, value: unknown): void {
        define(this, key === 'statusCode' ? 'status' : key, value);
      },
    });
  }
}

/** Whether a class's errors of this status show their own text and props, unless one says otherwise. */
export function isExposed({ stated }: ClassSettings, status: number): boolean {
  return stated.expose ?? status < 500;
}
