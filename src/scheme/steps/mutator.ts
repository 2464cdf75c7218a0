import type { Step, Validation } from '../../compiler/tree/tree.js';
import { isError } from '../../untrusted/is-error.js';
import { invalid, Fault } from '../../rules/fault.js';
import { callOf } from './injected.js';
import { isFields } from '../../untrusted/properties.js';
import { KINDS } from '../../words/issue-words.js';

/** Takes a value and returns the new one, or a failure. */
export type Mutator = (value: unknown) => unknown;

/** The fault when the app's code refuses a value and does not say why. */
export const REFUSED = invalid(KINDS.validValue);

/** An earlier mutator's result may hold itself, so the search for a part of it has to end. */
const LEVELS_SEARCHED = 3;

/** @param allowsNull Whether the definition before it names null, which it may then hand back. */
export function mutatorStep(mutator: Mutator, allowsNull?: () => boolean): Step {
  function judge(output: unknown, input: unknown): Validation {
    const isNullKept = output === null && input === null && allowsNull?.();
    const fault = isNullKept ? undefined : faultIn(output, input);
    return fault ? { ok: false, issues: [fault.at([])] } : { ok: true, value: output };
  }
  return { ...callOf(mutator), judge };
}

function faultIn(output: unknown, input: unknown): Fault | undefined {
  if (output === undefined || output === null) return REFUSED;
  if (typeof output !== 'object') return undefined;
  if (!Array.isArray(output)) return isError(output) ? faultOf(output, false) : undefined;
  const isPair = output.length === 2 && isFailure(output[1]) && !isListOfData(output, input);
  return isPair ? faultOf(output[1], true) : undefined;
}

/** Data may have a `code` too, and a client must not write its own issue with it. */
function isListOfData([first, second]: readonly unknown[], input: unknown): boolean {
  if (holds(input, second, LEVELS_SEARCHED)) return true;
  if (isError(second) || !isFields(first)) return false;
  if (Array.isArray(input)) return true;
  return !isFailure(input) && String(Object.keys(first)) === String(Object.keys(second as object));
}

function holds(whole: unknown, piece: unknown, levels: number): boolean {
  if (levels === 0 || typeof whole !== 'object' || whole === null) return false;
  return Object.values(whole).some((entry) => entry === piece || holds(entry, piece, levels - 1));
}

function isFailure(value: unknown): boolean {
  if (isError(value)) return true;
  return isFields(value) && (typeof value.msg === 'string' || typeof value.code === 'string');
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
