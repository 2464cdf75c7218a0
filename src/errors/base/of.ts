import type { BaseError } from './base-error.js';
import type { AnyErrorClass } from './types.js';
import { isError } from '../../untrusted/is-error.js';
import { isFields } from '../../untrusted/properties.js';
import { textOf } from './to-error.js';
import { instantiate } from './instantiate.js';
import { sprintf } from './sprintf.js';
import type { Caller } from './state.js';

/** Makes an error from `(cause?, meta?, format?, ...args, cause?)`. */
export function errorOf(Class: AnyErrorClass, given: readonly unknown[], above: Caller): BaseError {
  const rest = [...given];
  let cause: unknown;
  let meta: object | undefined;
  while (rest.length > 0) {
    const [next] = rest;
    if (isError(next) && !cause) cause = next;
    else if (isFields(next) && !isError(next) && !meta) meta = next;
    else if (next !== null && next !== undefined) break;
    rest.shift();
  }
  if (!cause && isError(rest.at(-1))) cause = rest.pop();

  const [format, ...args] = rest;
  const text = format === undefined ? undefined : textOf(format);
  const message = text !== undefined && args.length > 0 ? sprintf(text, args) : text;
  return instantiate(Class, message ?? (cause ? '' : undefined), { cause, meta }, { above });
}
