import { TAKES_OBJECT, type OptionTable } from '../options/option-check.js';
import { isFields } from '../untrusted/properties.js';
import { classesIn } from '../errors/registry/registry-options.js';
import { isPredicate } from '../mapping/error-match.js';

/** What the options that fill an app's registry take. */
export const REGISTRY_TABLE: OptionTable = {
  errors: [
    'a list of error classes, or an ErrorRegistry',
    (it) => (Array.isArray(it) || isFields(it)) && areClasses(classesIn(it as never)),
  ],
  template: TAKES_OBJECT,
};

/** Whether `value` is a list of classes. */
export function areClasses(value: unknown): boolean {
  return Array.isArray(value) && value.every((it) => typeof it === 'function' && !isPredicate(it));
}
