import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { isThenable } from '../../untrusted/properties.js';
import type { JsonSchema, JsonSchemaTarget } from './dialects.js';

/** What another library says of its schema. One that cannot say is taken to allow anything. */
export function foreignJsonSchema(
  schema: object,
  io: 'input' | 'output',
  target: JsonSchemaTarget,
): JsonSchema {
  try {
    const converter = (schema as StandardJSONSchemaV1)['~standard'].jsonSchema;
    const { $schema: _, ...keywords } = converter[io]({ target });
    return keywords;
  } catch {
    return {};
  }
}

/** What a foreign schema makes of an absent value. Standard Schema has no way to ask but to try. */
export function foreignAbsence(schema: object): 'refused' | 'omitted' | 'filled' {
  const result = (schema as StandardSchemaV1)['~standard'].validate(undefined);
  if (isThenable(result)) {
    result.then(undefined, () => undefined);
    return 'refused';
  }
  if (result.issues) return 'refused';
  return result.value === undefined ? 'omitted' : 'filled';
}

/** A copy of a schema with each of its references rewritten. */
export function withReferences(
  schema: JsonSchema,
  rewrite: (reference: string) => string,
): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) =>
    key === '$ref' && typeof value === 'string' ? rewrite(value) : value,
  ) as JsonSchema;
}
