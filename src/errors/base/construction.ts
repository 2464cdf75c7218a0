import { settingsOf } from './class-settings.js';
import { setProp, toStatus } from './members.js';
import type { AnyErrorClass } from './types.js';
import { applyPlugins } from './plugins.js';
import { itemsOf } from './loose-options.js';
import { takeClassOf } from './take-class.js';
import { define, isFields, keysOf, read } from '../../untrusted/properties.js';
import { textOf, toError } from './to-error.js';
import { checkSecondArgument, readObjectForm } from './arguments.js';
import { captureFrames, framelessError, type NativeArguments } from './stack.js';
import { attachState, findState, newState, origin } from './state.js';
import type { ErrorState, GivenOptions } from './state.js';
import { absorb, mergeOptions, quoteInner } from './wrapping.js';

/** What a constructor's arguments come to. */
interface Prepared {
  readonly state: ErrorState;
  readonly message: string;
  /** For the native constructor. A merged error gets its message afterwards, and has no cause. */
  readonly nativeArguments: NativeArguments;
  /** The inner error, if it is to be merged in. */
  readonly merged: Error | undefined;
  /** Whether the native constructor is to collect frames. */
  readonly framed: boolean;
}

const NO_OPTIONS: GivenOptions = Object.freeze({});

/** Reads a constructor's arguments. */
export function prepare(Class: AnyErrorClass, first: unknown, second: unknown): Prepared {
  let settings = settingsOf(Class);
  let options = (second ?? NO_OPTIONS) as GivenOptions;
  let given = first;
  if (typeof first === 'object' && first !== null) {
    options = readObjectForm(settings.name, first, second);
    given = options.message;
  } else if (options !== NO_OPTIONS) {
    checkSecondArgument(settings.name, options);
    // They are read later, by when the caller may have changed them for another error.
    options = { ...options };
  }

  const { cause } = options;
  const inner = cause === undefined || cause === null ? undefined : toError(cause);
  const merged = settings.stated.mergeCause && !options[origin]?.keepsCause ? inner : undefined;
  if (merged) {
    const innerState = findState(merged);
    if (innerState && merged instanceof Class) settings = innerState.settings;
    options = mergeOptions(merged, options, settings);
  }

  const status = toStatus(options.status ?? options.statusCode) ?? settings.status;
  const state = newState(settings, options, status, inner);
  const absent = given === undefined || given === null;
  const text = absent ? (merged ? '' : settings.message) : textOf(given);
  const quoted = inner && quoteInner(text, inner, merged !== undefined);
  if (quoted !== undefined) state.outerText = text.trim() && text;
  const framed = wantsFrames(state) && options[origin] === undefined;
  const message = quoted ?? text;
  const nativeArguments: NativeArguments = merged ? [''] : [message, inner && { cause: inner }];
  return { state, message, nativeArguments, merged, framed };
}

/** Makes the error that was prepared. The engine leaves out the frames up to that of `Class`. */
export function construct(Class: AnyErrorClass, prepared: Prepared): Error {
  const { state, framed, nativeArguments } = prepared;
  const error: Error = framed
    ? Reflect.construct(Error, nativeArguments, Class)
    : framelessError(Class, state.options[origin]?.name ?? state.settings.name, nativeArguments);
  return furnish(error, prepared);
}

/** Gives a new error all that the native constructor does not. */
export function furnish(error: Error, { state, message, merged }: Prepared): Error {
  const { settings, options } = state;
  attachState(error, state);
  // The plugins of a merged error's own class have had their turn, and what they added is merged in.
  const { plugins } = merged ? settingsOf(error.constructor) : settings;
  if (merged && settings !== settingsOf(error.constructor)) takeClassOf(error, merged);
  const above = options[origin]?.above;
  if (above && wantsFrames(state)) captureFrames(error, above);

  if (settings.stated.props) addProps(error, state, settings.stated.props);
  if (isFields(options.props)) addProps(error, state, options.props);
  const errors = options.errors && itemsOf(options.errors);
  if (errors) define(error, 'errors', errors.map(toError));
  if (merged) absorb(error, state, merged, message);
  if (settings.plugins.length > 0) applyPlugins(error, state, plugins);
  return error;
}

function wantsFrames({ settings, options }: ErrorState): boolean {
  return settings.stated.captureStackTrace !== false && !options[origin]?.frameless;
}

function addProps(error: Error, state: ErrorState, props: object): void {
  const all = (state.props ??= {});
  for (const key of keysOf(props)) {
    if (key === '__proto__') continue;
    all[key] = read(props, key);
    setProp(error, key, all[key]);
  }
}
