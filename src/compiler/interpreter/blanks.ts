import { headOf, type Plan, type Slot } from '../plan/plan.js';
import { isFields } from '../../untrusted/properties.js';

/** Whether a value was left blank, and so counts as absent unless the slot's plan takes it. */
export function isBlank(slot: Slot, value: unknown): boolean {
  const { plan, mayBeBlank, mayBeBlankGroup, mayBeNull = false } = slot;
  if (value === null) return mayBeNull;
  return mayBeBlankGroup ? isAllBlank(plan, value) : mayBeBlank && value === '';
}

/** A form sends the fields of a group that nobody filled in, as in `home[city]=&home[zip]=`. */
function isAllBlank(plan: Plan, value: unknown): boolean {
  if (value === '') return true;
  const head = headOf(plan);
  if (head.kind !== 'object' || !isFields(value)) return false;
  const keys = Object.keys(value);
  return (
    keys.length > 0 &&
    keys.every((key) => {
      const member = head.members.find(({ inputKey }) => inputKey === key);
      return member !== undefined && isAllBlank(member.plan, value[key]);
    })
  );
}
