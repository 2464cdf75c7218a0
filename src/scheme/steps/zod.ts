import type { StandardSchemaV1 } from '@standard-schema/spec';
import { andThen } from '../../compiler/steps.js';

interface Payload {
  value: unknown;
  issues: unknown[];
}

/** The part of a Zod 4 schema that runs it. */
interface Zod extends StandardSchemaV1 {
  _zod: {
    run: (payload: Payload, context: { async: boolean }) => Payload | Promise<Payload>;
    constr: new (definition: unknown) => Zod;
    def: unknown;
  };
}

/**
 * For a Zod 4 schema, what stands in for its standard `validate`. That one starts again when it
 * meets a promise or a throw, so the app's code runs twice and its first promise is abandoned.
 */
export function validatingOnce(
  schema: StandardSchemaV1,
): ((value: unknown) => unknown) | undefined {
  const inner = (schema as Partial<Zod>)._zod;
  if (typeof inner?.run !== 'function' || typeof inner.constr !== 'function') return undefined;
  let copy: Zod | undefined;

  /** Zod words its issues only as a parse ends, so a copy of the schema is made to end with these. */
  const worded = (payload: Payload): unknown => {
    copy ??= new inner.constr(inner.def);
    copy._zod.run = ({ value }) => value as Payload;
    return copy['~standard'].validate(payload);
  };

  return (value) =>
    andThen(inner.run({ value, issues: [] }, { async: true }), (payload: Payload) =>
      payload.issues.length === 0 ? { value: payload.value } : worded(payload),
    );
}
