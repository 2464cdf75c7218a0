// Zod's standard `validate` starts again when it meets a promise or a throw. So the app's code runs
// twice, and its first promise is abandoned, which ends the process if it rejects.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { andThen } from '../../compiler/tree/steps.js';
import type { Step } from '../../compiler/tree/tree.js';
import { isOrdinary } from '../../untrusted/properties.js';

interface Payload {
  value: unknown;
  issues: unknown[];
}

/** The part of a Zod 4 schema that runs it. */
interface Zod4 extends StandardSchemaV1 {
  _zod: {
    run: (payload: Payload, context: { async: boolean }) => Payload | Promise<Payload>;
    constr: new (definition: unknown) => Zod4;
    def: unknown;
  };
}

interface Zod3 extends StandardSchemaV1 {
  _def: object;
  safeParseAsync(value: unknown): Promise<{ data?: unknown; error?: { issues: unknown[] } }>;
}

/** For a Zod schema, what stands in for its standard `validate`. */
export function validatingOnce(schema: StandardSchemaV1): Step['call'] | undefined {
  if (schema['~standard'].vendor !== 'zod') return undefined;
  if ('_zod' in schema) return zod4Call(schema as Zod4);
  return zod3Call(schema as Zod3);
}

/** Run as asynchronous, Zod 4 still gives a promise only if it meets one. */
function zod4Call({ _zod: inner }: Zod4): Step['call'] {
  let copy: Zod4 | undefined;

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

/** Zod 3 always gives a promise then, so it is asked for one only where it may need to. */
function zod3Call(schema: Zod3): Step['call'] {
  let mayWait: boolean | undefined;
  return (value, { canWait }) =>
    canWait && (mayWait ??= hasEffects(schema))
      ? schema
          .safeParseAsync(value)
          .then(({ data, error }) => ({ value: data, issues: error?.issues }))
      : schema['~standard'].validate(value);
}

/** Whether a Zod 3 schema, or a part of its definition, may hold a refinement or a transform. */
function hasEffects(piece: unknown, seen = new Set<unknown>()): boolean {
  if (typeof piece !== 'object' || piece === null || seen.has(piece)) return false;
  seen.add(piece);
  const definition = (piece as Partial<Zod3>)._def;
  if (definition) return hasEffects(definition, seen);
  if (!Array.isArray(piece) && !isOrdinary(piece)) return false;
  const { typeName, shape } = piece as { typeName?: unknown; shape?: () => object };
  if (typeName === 'ZodEffects' || typeName === 'ZodLazy') return true;
  const inner = typeName === 'ZodObject' ? [shape?.()] : [];
  return [...Object.values(piece), ...inner].some((it) => hasEffects(it, seen));
}
