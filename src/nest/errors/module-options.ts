import type { ArgumentsHost, FactoryProvider, ModuleMetadata } from '@nestjs/common';
import { outlineOf } from '../../compiler/output/outliner.js';
import type { ClassOptions } from '../../errors/base/options.js';
import { TAKES_ANYTHING, type OptionTable } from '../../options/option-check.js';
import { isFields, isThenable } from '../../untrusted/properties.js';
import { ErrorRegistry } from '../../errors/registry/error-registry.js';
import type { ErrorRegistryOptions } from '../../errors/registry/registry-options.js';
import {
  replySettingsOf,
  type ErrorReplyOptions,
  type ErrorSettings,
} from '../../failure/error-settings.js';
import { areClasses, REGISTRY_TABLE } from '../../failure/registry-table.js';
import { toScheme, type Scheme } from '../../scheme/scheme.js';

/** The injection token of the options as the app gave them. */
export const ERRORS_OPTIONS = Symbol('ERRORS_OPTIONS');

/** The options of `ErrorsModule.forRoot`. */
export interface ErrorsModuleOptions extends ErrorReplyOptions<ArgumentsHost> {
  /** Error classes to register: a list, a registry, or a registry's `Errors`. */
  errors?: ErrorRegistryOptions['errors'];
  /** The template that registered classes must meet. */
  template?: ErrorRegistryOptions['template'];
  /** Classes or instances marked with `@MapsErrors`. A provider in any module needs no entry here. */
  mappers?: readonly object[];
  /** A path, such as `'errors'`, at which the registered errors are documented as HTML and JSON. */
  catalog?: string;
  /** A definition of the body that the `json` hook gives. It documents that body, and strips it. */
  jsonScheme?: object;
  /** More types for `ErrorsService`, each with its class options. Inject `ErrorsService<'payment'>`. */
  types?: Readonly<Record<string, ClassOptions>>;
}

/** The options of `ErrorsModule.forRootAsync`. */
export interface ErrorsModuleAsyncOptions extends Pick<ModuleMetadata, 'imports'> {
  /** Makes the options from the providers that `inject` names. */
  useFactory: FactoryProvider<ErrorsModuleOptions>['useFactory'];
  inject?: FactoryProvider['inject'];
}

const PLAIN_PATH = /^\/?[\w~-][\w.~-]*(?:\/[\w~-][\w.~-]*)*\/?$/;
const MODULE_TABLE: OptionTable = {
  ...REGISTRY_TABLE,
  jsonScheme: TAKES_ANYTHING,
  catalog: [
    "a path with no parameters, such as 'errors'",
    (value) => typeof value === 'string' && PLAIN_PATH.test(value),
  ],
  types: [
    'class options by type, such as { payment: { status: 402 } }',
    (value) => isFields(value) && Object.values(value).every(isFields),
  ],
  mappers: [
    'a list of mapper classes or instances',
    (value) => Array.isArray(value) && value.every((it) => isFields(it) || areClasses([it])),
  ],
};

/** The settings of a Nest app. */
export interface ModuleSettings extends ErrorSettings<ArgumentsHost> {
  readonly jsonScheme?: Scheme;
}

/** An app's settings, from checked options. */
export function moduleSettingsOf(options: ErrorsModuleOptions): ModuleSettings {
  const settings = replySettingsOf(options, 'ErrorsModule', MODULE_TABLE);
  if (options.jsonScheme === undefined) return settings;
  const { json, formats } = settings;
  if (!json || formats?.includes('json') === false) {
    throw new TypeError(
      'ErrorsModule: "jsonScheme" describes what the "json" hook gives. ' +
        `Add ${json ? `'json' to "formats"` : 'json: (view) => ({ ... })'}.`,
    );
  }
  const jsonScheme = toScheme(options.jsonScheme);
  // It throws for a mutator or a file, which would otherwise show only at the first error.
  outlineOf(jsonScheme['~tree']);
  const stripped: typeof json = (view, host) => {
    const body = json(view, host);
    // `render` refuses a promise, and keeps its rejection from ending the process.
    return isThenable(body) ? body : jsonScheme.serialize(body);
  };
  return { ...settings, jsonScheme, json: stripped };
}

/** An app's own registry. It copies the classes of a registry that it is given, which apps may share. */
export function registryOf({ errors, template }: ErrorsModuleOptions): ErrorRegistry {
  return new ErrorRegistry({ template, errors });
}
