import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import type { Components } from './components.js';

/**
 * A body's schema as a multipart form, and how its fields are spelt. Only a field of the form can
 * be a file, so an object that holds one is listed by its keys, as `profile[photo]`.
 */
export function multipartBody(
  body: JsonSchema,
  components: Components,
): { schema: JsonSchema; encoding?: object } {
  const resolved = components.resolve(body);
  const fields = fieldsOf(resolved, components, []);
  const spellings = fields.flatMap(({ name, schema }) => {
    const spelling = spellingOf(schema, components);
    return spelling ? [[name, spelling] as const] : [];
  });
  const encoding = spellings.length > 0 && { encoding: Object.fromEntries(spellings) };
  if (fields.every(({ name }) => Object.hasOwn(resolved.properties as object, name))) {
    return { schema: body, ...encoding };
  }
  const { required: _, ...keywords } = resolved;
  const required = fields.filter((field) => field.isRequired).map(({ name }) => name);
  const properties = Object.fromEntries(fields.map(({ name, schema }) => [name, schema]));
  return {
    schema: { ...keywords, properties, ...(required.length > 0 && { required }) },
    ...encoding,
  };
}

interface FormField {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

function fieldsOf(
  { properties = {}, required }: JsonSchema,
  components: Components,
  above: readonly unknown[],
  parent?: FormField,
): FormField[] {
  if (above.includes(properties)) return [parent!];
  return Object.entries(properties as Record<string, JsonSchema>).flatMap(([key, schema]) => {
    const field = {
      name: parent ? `${parent.name}[${key}]` : key,
      schema,
      isRequired: parent?.isRequired !== false && Array.isArray(required) && required.includes(key),
    };
    const inner = fieldsOf(components.resolve(schema), components, [...above, properties], field);
    return inner.some((it) => itemOf(it.schema, components).format === 'binary') ? inner : field;
  });
}

/** Without it, Swagger UI sends an object as plain text, and joins a list with commas. */
function spellingOf(schema: JsonSchema, components: Components): object | undefined {
  const item = itemOf(schema, components);
  if (item.type === 'object') return { contentType: 'application/json' };
  const isList = components.resolve(schema).type === 'array';
  return isList && item.format !== 'binary' ? { style: 'form', explode: true } : undefined;
}

/** The schema of a list's items, or else the schema itself. */
function itemOf(schema: JsonSchema, components: Components): JsonSchema {
  const resolved = components.resolve(schema);
  return resolved.items ? components.resolve(resolved.items as JsonSchema) : resolved;
}
