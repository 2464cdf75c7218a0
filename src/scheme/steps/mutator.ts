import { andThen } from '../../compiler/steps.js';
import type { Step, Validation } from '../../compiler/tree.js';
import { isError } from '../../errors/is-error.js';
import { isThenable } from '../../errors/properties.js';
import { invalid, Fault } from '../../rules/fault.js';
import { isObject } from '../../rules/unchecked.js';
import { injectionOf } from '../injected.js';

/** Takes a value and returns the new one, or a failure. */
export type Mutator = (value: unknown) => unknown;

/** The fault when the app's code refuses a value and does not say why. */
export const REFUSED = invalid('a valid value');

export function mutatorStep(mutator: Mutator): Step {
  const injection = injectionOf(mutator);
  if (!injection) return { run: (value) => outcomeOf(mutator(value), value) };
  const { token, mutate } = injection;
  return {
    token,
    run(value, provide) {
      const returned = provide
        ? andThen(provide(token), (service) => mutate(service, value))
        : mutator(value);
      return outcomeOf(returned, value);
    },
  };
}

function outcomeOf(returned: unknown, input: unknown): Validation | Promise<Validation> {
  if (!isThenable(returned)) return resultOf(returned, input);
  return Promise.resolve(returned).then((output) => resultOf(output, input));
}

function resultOf(output: unknown, input: unknown): Validation {
  const fault = faultIn(output, input);
  return fault ? { ok: false, issues: [fault.at([])] } : { ok: true, value: output };
}

function faultIn(output: unknown, input: unknown): Fault | undefined {
  if (output === undefined || output === null) return REFUSED;
  if (typeof output !== 'object') return undefined;
  if (!Array.isArray(output)) return isError(output) ? faultOf(output, false) : undefined;
  // A client could send a list that looks like a pair, and so write its own issue.
  const isPair = output.length === 2 && output !== input && isFailure(output[1]);
  return isPair ? faultOf(output[1], true) : undefined;
}

function isFailure(value: unknown): boolean {
  if (isError(value)) return true;
  return isObject(value) && (typeof value.msg === 'string' || typeof value.code === 'string');
}

/** The fault that the app's code means by a failure that it returned. */
export function faultOf(failure: object, keepsDetails: boolean): Fault {
  const { code, msg, message, ...details } = failure as Record<string, unknown>;
  const text = [msg, message].find((words) => typeof words === 'string' && words !== '');
  return new Fault(
    typeof code === 'string' ? code : REFUSED.code,
    (text as string | undefined) ?? REFUSED.message,
    keepsDetails && Object.keys(details).length > 0 ? details : undefined,
  );
}
