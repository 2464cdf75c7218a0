import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { dismiss } from '../../compiler/tree/steps.js';
import { keyOfToken } from '../../errors/issue.js';
import { mendedPattern } from '../../rules/json-pattern.js';
import { isThenable } from '../../untrusted/properties.js';
import type { Definitions } from './definitions.js';
import type { JsonSchema, JsonSchemaTarget } from './dialects.js';

/** What JSON holds for the types of Zod that it lacks. */
const ZOD_TYPES: Partial<Record<string, JsonSchema>> = {
  date: { type: 'string', format: 'date-time' },
};

/** Without these, Zod gives up on a whole schema for one date or transform in it. */
const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override: (at: { zodSchema: { _zod: { def: { type: string } } }; jsonSchema: JsonSchema }) =>
    Object.assign(at.jsonSchema, ZOD_TYPES[at.zodSchema._zod.def.type]),
};

/** The keys under which Zod puts a definition that has no id, and that of the schema itself. */
const NAMELESS = /^(?:#|__schema\d+)$/;

/** Whether another library's schema offers Standard JSON Schema. */
export function describesItself(schema: object): boolean {
  return 'jsonSchema' in (schema as StandardSchemaV1)['~standard'];
}

/** What another library says of its schema. One that cannot say is taken to allow anything. */
export function foreignJsonSchema(
  schema: object,
  io: 'input' | 'output',
  target: JsonSchemaTarget,
  onFailure?: (vendor: string, error: unknown) => void,
): JsonSchema {
  if (!describesItself(schema)) return {};
  const { vendor, jsonSchema } = (schema as StandardJSONSchemaV1)['~standard'];
  try {
    const libraryOptions = vendor === 'zod' ? ZOD_OPTIONS : undefined;
    const { $schema: _, ...keywords } = jsonSchema[io]({ target, libraryOptions });
    return keywords;
  } catch (error) {
    onFailure?.(vendor, error);
    return {};
  }
}

/** What a foreign schema makes of an absent value. Standard Schema has no way to ask but to try. */
export function foreignAbsence(schema: object): 'refused' | 'omitted' | 'filled' {
  const result = (schema as StandardSchemaV1)['~standard'].validate(undefined);
  if (isThenable(result)) {
    dismiss(result);
    return 'refused';
  }
  if (result.issues) return 'refused';
  return result.value === undefined ? 'omitted' : 'filled';
}

/** A foreign schema refers to itself and its own definitions, which have to move in with ours. */
export function adopted(foreign: JsonSchema, ours: Definitions, suffix: string): JsonSchema {
  const { $defs, definitions = $defs, ...root } = foreign;
  const theirs: Record<string, JsonSchema> = { '#': root, ...(definitions as object) };
  const moved = (reference: string): unknown => {
    if (!reference.startsWith('#')) return reference;
    const key = keyOfToken(reference.slice(reference.lastIndexOf('/') + 1));
    const schema = theirs[key] ?? {};
    const name = NAMELESS.test(key) ? undefined : key;
    const wanted = name && ours.nameOf(name) ? name + suffix : name;
    return ours.define(name ?? NAMELESS, schema, () => rewritten(schema), wanted).$ref;
  };
  const rewritten = (schema: JsonSchema): JsonSchema =>
    JSON.parse(JSON.stringify(schema), (key, value: unknown) => {
      if (typeof value !== 'string') return unwrapped(value);
      if (key === 'pattern') return mendedPattern(value);
      return key === '$ref' ? moved(value) : value;
    }) as JsonSchema;
  return rewritten(root);
}

/** Zod wraps a reference in an `allOf` even with nothing beside it, which linters frown on. */
function unwrapped(value: unknown): unknown {
  const { allOf, ...others } = (value ?? {}) as JsonSchema;
  const isBare = Array.isArray(allOf) && allOf.length === 1 && Object.keys(others).length === 0;
  return isBare ? allOf[0] : value;
}
