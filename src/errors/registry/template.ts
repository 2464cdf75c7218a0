import { isClassOption } from '../base/class-options.js';
import { isErrorClass, settingsOf } from '../base/class-settings.js';
import type { ErrorConstructorLike } from '../tools/create-error.js';
import { read, type Fields } from '../../untrusted/properties.js';

/** The keys that every class of a registry must have. A string describes a required key. */
export type ErrorTemplate = Readonly<
  Record<
    string,
    | string
    | {
        /** What the key means. */
        message?: string;
        /** Default: `true`, unless there is a `default`. */
        required?: boolean;
        /** The value for a definition that lacks the key. */
        default?: unknown;
      }
  >
>;

/** A definition with the template's defaults. Throws if it and its parent lack a required key. */
export function applyTemplate(
  template: ErrorTemplate,
  name: string,
  definition: Fields,
  Parent: ErrorConstructorLike,
): Fields {
  const filled = { ...definition };
  for (const [key, demand] of Object.entries(template)) {
    const isInherited = key !== 'code' && declares(Parent, key);
    if (isInherited || spellings(key).some((alias) => definition[alias] !== undefined)) continue;
    refuseIfRequired(name, key, demand);
    if (typeof demand === 'object' && demand.default !== undefined) filled[key] = demand.default;
  }
  return filled;
}

/** Throws if a class that was made elsewhere lacks a required key. */
export function checkAgainstTemplate(
  template: ErrorTemplate,
  name: string,
  Class: ErrorConstructorLike,
): void {
  for (const [key, demand] of Object.entries(template)) {
    if (!declares(Class, key)) refuseIfRequired(name, key, demand);
  }
}

function declares(Class: ErrorConstructorLike, key: string): boolean {
  if (!isErrorClass(Class) || !isClassOption(key)) {
    const props = isErrorClass(Class) ? settingsOf(Class).stated.props : undefined;
    return [Class.prototype, Class, props].some((holder) => read(holder, key) !== undefined);
  }
  const { stated } = settingsOf(Class);
  return key === 'code' || spellings(key).some((alias) => stated[alias] !== undefined);
}

function spellings(key: string): string[] {
  return key === 'status' || key === 'statusCode' ? ['status', 'statusCode'] : [key];
}

function refuseIfRequired(name: string, key: string, demand: ErrorTemplate[string]): void {
  const {
    message,
    required,
    default: fallback,
  } = typeof demand === 'string' ? { message: demand } : demand;
  if (!(required ?? fallback === undefined)) return;
  const meaning = message ? ` (${message})` : '';
  throw new TypeError(`${name} lacks "${key}"${meaning}, which the template requires.`);
}
