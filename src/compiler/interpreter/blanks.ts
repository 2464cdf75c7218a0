import { headOf, type Slot } from '../plan/plan.js';
import { isEmptyInput } from '../../rules/files.js';
import { isFields } from '../../untrusted/properties.js';

/** Whether a value was left blank, and so counts as absent unless the slot's plan takes it. */
export function isBlank(slot: Slot, value: unknown): boolean {
  const { mayBeBlank, mayBeBlankGroup, mayBeNull = false } = slot;
  if (value === null) return mayBeNull;
  if (slot.mayBeEmptyInput && isEmptyInput(value)) return true;
  return mayBeBlankGroup ? isAllBlank(slot, value) : mayBeBlank && isBlankText(slot, value);
}

/** Whether a value is empty text, or will be once it is trimmed. */
export function isBlankText({ spacesAreBlank }: Slot, value: unknown): boolean {
  return (spacesAreBlank && typeof value === 'string' ? value.trim() : value) === '';
}

/** A form sends the fields of a group that nobody filled in, as in `home[city]=&home[zip]=`. */
function isAllBlank(slot: Slot, value: unknown): boolean {
  if (isBlankText(slot, value)) return true;
  const head = headOf(slot.plan);
  if (head.kind !== 'object' || !isFields(value)) return false;
  const keys = Object.keys(value);
  return (
    keys.length > 0 &&
    keys.every((key) => {
      const member = head.members.find(({ inputKey }) => inputKey === key);
      return member !== undefined && isAllBlank(member, value[key]);
    })
  );
}
