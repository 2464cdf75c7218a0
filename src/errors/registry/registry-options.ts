import type { ClassOptions } from '../base/options.js';
import type { ErrorConstructorLike } from '../tools/create-error.js';
import { TAKES_OBJECT, TAKES_TEXT, type OptionTest } from '../../options/option-check.js';
import { descendsFrom, isFields, type Fields } from '../../untrusted/properties.js';
import type { ErrorTemplate } from './template.js';

/** A registry, as a source of classes. */
interface ClassList {
  list(): ErrorConstructorLike[];
}

/** Class options by class name. A key that is no class option is readable on instances. */
export type ErrorDefinitions = Readonly<Record<string, ClassOptions & Fields>>;

/** Classes to register: a list of classes and registries, a registry, or classes by name. */
export type ErrorClasses =
  | readonly (ErrorConstructorLike | ClassList)[]
  | ClassList
  | Readonly<Record<string, ErrorConstructorLike>>;

/** The options of `new ErrorRegistry`. */
export interface ErrorRegistryOptions<
  Definitions = ErrorDefinitions,
  Template = ErrorTemplate,
> extends Pick<ClassOptions, 'messageConnector' | 'stackSeparator'> {
  /** The keys that every class must have, and defaults for the others. */
  template?: Template;
  /** Classes to make. */
  definitions?: Definitions;
  /** Classes to register. */
  errors?: ErrorClasses;
}

/** What each option of `new ErrorRegistry` takes. */
export const REGISTRY_OPTIONS: Record<keyof ErrorRegistryOptions, OptionTest> = {
  template: TAKES_OBJECT,
  definitions: TAKES_OBJECT,
  errors: ['a list of classes, or a registry', (value) => Array.isArray(value) || isFields(value)],
  messageConnector: TAKES_TEXT,
  stackSeparator: TAKES_TEXT,
};

/** The keys of a definition or a template that are no class option, as instances have them. */
export type Extras<Definition, Template> = {
  readonly [
    K in Exclude<keyof Definition | keyof Template, keyof ClassOptions> as string extends K
      ? never
      : K
  ]: K extends keyof Definition
    ? Definition[K]
    : Template[K & keyof Template] extends { default: infer Value }
      ? Value
      : unknown;
} & (Definition extends { props: infer Props } ? Props : unknown);

/** The classes in an `errors` option. Another registry's root class stays its own. */
export function classesIn(errors: ErrorClasses): ErrorConstructorLike[] {
  if (isClassList(errors)) return errors.list();
  return Object.entries(errors).flatMap(
    ([key, item]: [string, ErrorConstructorLike | ClassList]) => {
      if (isClassList(item)) return item.list();
      return key === 'BaseError' ? [] : [item];
    },
  );
}

/** Whether a value is an error class. One of another realm is told by its ancestors' names. */
export function isErrorConstructor(value: unknown): value is ErrorConstructorLike {
  if (typeof value !== 'function' || !isFields(value.prototype)) return false;
  return descendsFrom(Object.create(value.prototype), 'Error');
}

function isClassList(value: unknown): value is ClassList {
  return isFields(value) && typeof value.list === 'function';
}
