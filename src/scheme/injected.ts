import { SchemeError } from '../errors/scheme-error.js';

/** What an injected mutator needs, and what it does with it. */
export interface Injection {
  readonly token: unknown;
  readonly mutate: (service: unknown, value: unknown) => unknown;
}

/** A mutator that is given a provider when a request is checked. */
export function injectedMutator<Service, Value, Output>(
  token: unknown,
  mutate: (service: Service, value: Value) => Output,
): (value: Value) => Output {
  function withoutApplication(): never {
    const name = typeof token === 'function' ? token.name : String(token);
    throw new SchemeError(
      `A mutator of this scheme injects ${name}, so the scheme works only on a route of a Nest app, not through validate or parse.`,
    );
  }
  return Object.assign(withoutApplication, { '~injection': { token, mutate } });
}

export function injectionOf(mutator: object): Injection | undefined {
  return (mutator as { '~injection'?: Injection })['~injection'];
}
