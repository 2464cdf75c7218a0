import type { ArgumentsHost, FactoryProvider, ModuleMetadata } from '@nestjs/common';
import {
  classesIn,
  ErrorRegistry,
  type ErrorRegistryOptions,
} from '../../errors/registry/error-registry.js';
import { TAKES_OBJECT, type OptionTable } from '../../errors/option-check.js';
import { isFields } from '../../errors/properties.js';
import {
  settingsOf,
  type ErrorReplyOptions,
  type ErrorSettings,
} from '../../http/error-settings.js';
import { isPredicate } from '../../mapping/error-match.js';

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
}

/** The options of `ErrorsModule.forRootAsync`. */
export interface ErrorsModuleAsyncOptions extends Pick<ModuleMetadata, 'imports'> {
  /** Makes the options from the providers that `inject` names. */
  useFactory: FactoryProvider<ErrorsModuleOptions>['useFactory'];
  inject?: FactoryProvider['inject'];
}

const RULES: OptionTable = {
  errors: [
    'a list of error classes, or an ErrorRegistry',
    (it) => (Array.isArray(it) || isFields(it)) && areClasses(classesIn(it as never)),
  ],
  template: TAKES_OBJECT,
  mappers: [
    'a list of mapper classes or instances',
    (value) => Array.isArray(value) && value.every((it) => isFields(it) || areClasses([it])),
  ],
};

/** An app's settings, from checked options. */
export function moduleSettingsOf(options: ErrorsModuleOptions): ErrorSettings<ArgumentsHost> {
  return settingsOf(options, 'ErrorsModule', RULES);
}

/** An app's own registry. It copies the classes of a registry that it is given, which apps may share. */
export function registryOf({ errors, template }: ErrorsModuleOptions): ErrorRegistry {
  return new ErrorRegistry({ template, errors });
}

/** Whether `value` is a list of classes. */
export function areClasses(value: unknown): boolean {
  return Array.isArray(value) && value.every((it) => typeof it === 'function' && !isPredicate(it));
}
