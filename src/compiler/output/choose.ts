import { Fault } from '../../rules/fault.js';
import { NULL_OUTPUT } from '../../rules/literals.js';
import { isFields } from '../../untrusted/properties.js';
import { hasItems, hasKeys, keyed, propertyOf, scalarOf, standsFor } from './app-values.js';
import type { Branch, OutlineOf } from './outline.js';

type Alternatives = OutlineOf<'alternatives'>;

/** What the first scalar that takes a value as it is gives, or else the first that converts it. */
export function scalarAmong(alternatives: Alternatives, value: unknown): unknown {
  let converted: unknown;
  let mayStandForOne = false;
  for (const output of alternatives.scalars) {
    const written = output.write(value);
    // An entity's `toJSON` can cost more than all the rest, so it is not called for the sake of null.
    if (written instanceof Fault) mayStandForOne ||= written.isMismatch && output !== NULL_OUTPUT;
    else if (written === value || output.owns?.(value)) return written;
    else converted ??= written;
  }
  if (converted !== undefined || !mayStandForOne || !isFields(value)) return converted;
  const json = standsFor(value);
  return typeof json === 'object' ? undefined : scalarAmong(alternatives, json);
}

/**
 * The other alternatives that are worth trying. A value that has the tags of one is tried on no
 * alternative without tags, which might pass more of it.
 */
export function branchesFor({ others }: Alternatives, value: unknown): readonly Branch[] {
  const [isArray, isObject] = [hasItems(value), hasKeys(value)];
  const alike = others.filter(({ takes }) => !takes || (takes === 'array' ? isArray : isObject));
  if (alike.length < 2 || !hasKeys(value)) return alike;
  const fields = keyed(value);
  const tagged = alike.filter(
    ({ tags }) =>
      tags.length > 0 &&
      tags.every(
        ({ key, output }) => !(scalarOf(output, propertyOf(fields, key)) instanceof Fault),
      ),
  );
  return tagged.length > 0 ? tagged : alike.filter(({ tags }) => tags.length === 0);
}
