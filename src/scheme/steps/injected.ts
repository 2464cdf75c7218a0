import { andThen } from '../../compiler/tree/steps.js';
import type { Step } from '../../compiler/tree/tree.js';
import { SchemeError } from '../../errors/scheme-error.js';

/** What an injected mutator needs, and what it does with it. */
interface Injection {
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

/** How a step calls the app's function, with its provider if it has one injected. */
export function callOf(code: (value: never) => unknown): Omit<Step, 'judge'> {
  const plainly = (value: unknown): unknown => code(value as never);
  const injection = (code as { '~injection'?: Injection })['~injection'];
  if (!injection) return { code, call: plainly };
  const { token, mutate } = injection;
  return {
    code,
    token,
    call: (value, { provide }) =>
      provide ? andThen(provide(token), (service) => mutate(service, value)) : plainly(value),
  };
}
