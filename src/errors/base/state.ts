import { settingsOf, type ClassSettings } from './class-settings.js';
import type { InstanceOptions } from './options.js';
import type { Fields } from '../../untrusted/properties.js';

/** A function above which a stack is cut. */
export type Caller = (...args: never[]) => unknown;

/** The key under which this package's own factories pass `Origin` to a constructor. */
export const origin = Symbol('origin');

/** What only this package's factories may say of a new error. */
export interface Origin {
  /** The factory. Its frame and those above it are left out of the stack. */
  above?: Caller;
  frameless?: boolean;
  /** Keeps `cause` even in a class that has `mergeCause`. */
  keepsCause?: boolean;
  name?: string;
  code?: string | number;
  /** The JSON that the error is revived from. */
  json?: Fields;
}

/** A constructor's options, with plugins' and our factories'. */
export type GivenOptions = InstanceOptions & Fields & { [origin]?: Origin };

/** What an error was made from. Its members are read from here, so making it sets few properties. */
export interface ErrorState {
  readonly settings: ClassSettings;
  readonly options: GivenOptions;
  readonly status: number;
  /** The instance's own code, if it is not its class's. */
  code: string | number | undefined;
  /** The error that was passed in as `cause`. */
  inner: Error | undefined;
  /** The outer text, set only when `message` also holds an inner error's. */
  outerText: string | undefined;
  /** The class's props and the instance's. */
  props: Fields | undefined;
  /** The keys whose values came from an inner error. */
  borrowed: Set<string> | undefined;
  /** `meta` merged along the chain, once it has been read. */
  meta: Fields | undefined;
  /** The frames that `mergeCause` took from the inner error. */
  frames: string | undefined;
}

/** The state of an error that has no inner text, props or meta yet. */
export function newState(
  settings: ClassSettings,
  options: GivenOptions,
  status: number,
  inner?: Error,
): ErrorState {
  return {
    settings,
    options,
    status,
    code: options[origin]?.code,
    inner,
    outerText: undefined,
    props: undefined,
    borrowed: undefined,
    meta: undefined,
    frames: undefined,
  };
}

// oxlint-disable-next-line typescript/no-extraneous-class
class Adopter {
  constructor(target: object) {
    return target;
  }
}

/** Adds a private field to an error: as hidden as a WeakMap's entry, and far cheaper to set. */
class StateField extends Adopter {
  readonly #state: ErrorState;

  constructor(error: object, state: ErrorState) {
    super(error);
    this.#state = state;
  }

  static read(value: object): ErrorState | undefined {
    return #state in value ? value.#state : undefined;
  }
}

/** Gives a new error its state. */
export function attachState(error: Error, state: ErrorState): void {
  new StateField(error, state);
}

/** The state of one of our errors, or `undefined` for any other. */
export function findState(error: Error): ErrorState | undefined {
  return StateField.read(error);
}

/** The state of one of our errors. A clone or a prototype has only what its class declares. */
export function stateOf(error: Error): ErrorState {
  const state = StateField.read(error);
  if (state) return state;
  const settings = settingsOf(error.constructor);
  return newState(settings, {}, settings.status);
}
