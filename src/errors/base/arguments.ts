import { isError } from '../../untrusted/is-error.js';
import { isFields, keysOf, read, type Fields } from '../../untrusted/properties.js';
import type { GivenOptions } from './state.js';

const INSTANCE_OPTIONS = new Set([
  'message',
  'cause',
  'errors',
  'props',
  'meta',
  'explanation',
  'response',
  'status',
  'statusCode',
  'expose',
  'headers',
]);

/** Whether every error's constructor has an option of this name. */
export function isInstanceOption(key: string): boolean {
  return INSTANCE_OPTIONS.has(key);
}

/** Splits the object form, `{ message, ...options }`, whose other keys become props. */
export function splitFields(fields: Fields): GivenOptions {
  const entries = keysOf(fields).map((key) => [key, read(fields, key)] as const);
  const options: GivenOptions = Object.fromEntries(
    entries.filter(([key]) => INSTANCE_OPTIONS.has(key)),
  );
  const props = entries.filter(([key]) => !INSTANCE_OPTIONS.has(key));
  if (props.length === 0) return options;
  const given = options.props ?? {};
  options.props = { ...Object.fromEntries(props), ...(isFields(given) ? given : { props: given }) };
  return options;
}

/** The options in a constructor's first argument. Throws a `TypeError` for the usual slips. */
export function readObjectForm(name: string, first: object, second: unknown): GivenOptions {
  if (isError(first)) {
    throw new TypeError(`To wrap an error, write new ${name}(message, { cause: error }).`);
  }
  if (second !== undefined) {
    throw new TypeError(
      `${name} takes no second argument after an object: write new ${name}({ message, ...options }).`,
    );
  }
  const fixed = ['name', 'code', 'stack'].find((key) => Object.hasOwn(first, key));
  if (fixed) {
    throw new TypeError(
      `An instance of ${name} cannot set "${fixed}". Make a class with ${name}.subclass(name, { code }), or wrap an error with { cause }.`,
    );
  }
  if (!isFields(first) || !keysOf(first).some(isInstanceOption)) {
    throw new TypeError(
      `${name} was given an object with no message or option. Write new ${name}({ props }) for data that the client sees, or new ${name}({ meta }) for the logs.`,
    );
  }
  return splitFields(first);
}

/** Throws a `TypeError` if a constructor's second argument is not its options. */
export function checkSecondArgument(name: string, options: unknown): void {
  if (isFields(options) && !isError(options)) return;
  throw new TypeError(
    `The second argument of ${name} is its options: write new ${name}(message, { cause, props, explanation }).`,
  );
}
