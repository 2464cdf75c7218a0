import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import type { Components } from './components.js';

/**
 * The schema of a body that several parameters share. Under `allOf` each would refuse the keys of
 * the others, so plain objects are merged, and the rest are opened.
 */
export function sharedBody(
  schemas: JsonSchema[],
  othersKeys: string[],
  components: Components,
): JsonSchema {
  const resolved = schemas.map((schema) => components.resolve(schema));
  if (!resolved.every((schema) => schema.properties)) {
    return { allOf: resolved.map((schema) => opened(schema, components)) };
  }
  const properties = new Map<string, JsonSchema>();
  for (const [key, schema] of resolved.flatMap((it) => Object.entries(it.properties as object))) {
    const earlier = properties.get(key);
    const isNew = earlier && JSON.stringify(earlier) !== JSON.stringify(schema);
    properties.set(key, isNew ? { allOf: [earlier, schema] } : schema);
  }
  // Parameters with no scheme take these.
  for (const key of othersKeys) properties.set(key, properties.get(key) ?? {});
  const required = [...new Set(resolved.flatMap((schema) => schema.required ?? []))];
  const isClosed = resolved.some((schema) => schema.additionalProperties === false);
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
    ...(isClosed && { additionalProperties: false }),
  };
}

function opened(schema: JsonSchema, components: Components): JsonSchema {
  // A discriminator would lead back to the closed schemas.
  const {
    additionalProperties,
    oneOf,
    anyOf = oneOf,
    discriminator: _,
    ...keywords
  } = components.resolve(schema);
  return {
    ...keywords,
    ...(!!additionalProperties && { additionalProperties }),
    ...(Array.isArray(anyOf) && { anyOf: anyOf.map((branch) => opened(branch, components)) }),
  };
}
