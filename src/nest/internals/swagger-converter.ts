// Relies on how Swagger 12 treats the `standardSchema` of a parameter or a response. It asks the
// app's `standardSchemaConverter`, then the schema's library, and takes our `schema` if neither
// answers. Nothing else reaches that converter.

/**
 * A schema for which Swagger asks the converter alone. The library's own answer would throw on a
 * date, and its definitions would replace any components of their names.
 */
export function forConverter(schema: object): object {
  const { jsonSchema, ...standard } = Reflect.get(schema, '~standard');
  if (!jsonSchema) return schema;
  // Zod finds a schema's id by identity, which only its own copies keep track of.
  const copy = '_zod' in schema ? Reflect.get(schema, 'clone').call(schema) : Object.create(schema);
  return Object.defineProperty(copy, '~standard', { value: standard });
}
