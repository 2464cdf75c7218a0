import { takesUpload } from '../../request/multipart/uploads.js';
import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import { describesItself } from '../../scheme/json-schema/foreign.js';
import { foreignSchemaOf, type Named } from '../../compiler/tree/tree.js';
import { forConverter } from '../internals/swagger-converter.js';
import { isSameParameter, type ApiParameter } from '../internals/swagger-shapes.js';
import type { Declaration } from '../needs/declared/declarations.js';
import type { Components } from './components.js';
import { multipartBody } from './multipart-body.js';
import { sharedBody } from './shared-body.js';

/** A value that a request holds: under a key, or as the whole of a part. */
interface SentValue {
  readonly name?: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
  /** Another library's schema in Nest's `{ schema }`, which the app may have a converter for. */
  readonly foreign?: object;
}

const PLACES = { params: 'path', query: 'query', headers: 'header' };

/** OpenAPI says these through a security scheme and media types, and ignores such a parameter. */
const RESERVED_HEADER = /^(?:accept|authorization|content-type)$/i;

/** All that a route's schemes ask of a request, each parameter once. */
export function parametersOf(declarations: Declaration[], components: Components): ApiParameter[] {
  const valuesIn = (part: string): SentValue[] =>
    declarations
      .filter((declaration) => declaration.part === part && !declaration.empty)
      .map((declaration) => sentValueOf(declaration, components));

  const parameters = Object.entries(PLACES).flatMap(([part, place]) =>
    valuesIn(part).flatMap((value) => parametersIn(place, value, components)),
  );
  const distinct = parameters.filter(
    (parameter, at) => parameters.findIndex((other) => isSameParameter(parameter, other)) === at,
  );
  const othersKeys = declarations.flatMap((it) => (it.part === 'body' && it.othersKeys) || []);
  const body = bodyOf(valuesIn('body'), othersKeys, components).map((it) =>
    declarations.some(takesUpload) ? { ...it, ...multipartBody(it.schema, components) } : it,
  );
  return [...distinct, ...body];
}

function sentValueOf(
  { part, name, scheme, form, parameter }: Declaration,
  components: Components,
): SentValue {
  const tree = scheme['~tree'];
  const schema = components.write(
    tree,
    part,
    form === 'dto' ? (parameter.metatype as Named) : undefined,
  );
  const foreign = form === 'schema' ? foreignSchemaOf(tree) : undefined;
  return { name, schema, foreign, required: components.writer.isRequired(tree) };
}

function bodyOf(
  values: SentValue[],
  othersKeys: string[],
  components: Components,
): (ApiParameter & { schema: JsonSchema })[] {
  const keyed = values.filter(({ name }) => name !== undefined);
  const schemas = values.filter(({ name }) => name === undefined).map(({ schema }) => schema);
  if (keyed.length > 0) {
    const required = new Set(keyed.filter((value) => value.required).map(({ name }) => name));
    schemas.push({
      type: 'object',
      properties: Object.fromEntries(keyed.map(({ name, schema }) => [name, schema])),
      ...(required.size > 0 && { required: [...required] }),
    });
  }
  const [first, second] = schemas;
  if (!first) return [];
  const required = values.some((value) => value.required);
  if (second || othersKeys.length > 0) {
    return [{ in: 'body', required, schema: sharedBody(schemas, othersKeys, components) }];
  }
  return [
    { in: 'body', required, schema: first, ...(keyed.length === 0 && convertible(values[0]!)) },
  ];
}

function convertible({ foreign }: SentValue): object | undefined {
  return foreign && { standardSchema: forConverter(foreign) };
}

/**
 * OpenAPI defines `deepObject` for one level of plain values only. So a deeper object is listed by
 * its keys, as `filter[price]` and `filter[tags]`, which any client can write.
 */
function parametersIn(
  place: string,
  value: SentValue,
  components: Components,
  above: unknown[] = [],
): ApiParameter[] {
  const { name, required, schema, foreign } = value;
  if (place === 'header' && RESERVED_HEADER.test(name ?? '')) return [];
  // Only the app's converter can name its keys. Those of a path are listed as text in any case.
  if (name === undefined && place === 'query' && foreign && !describesItself(foreign)) {
    return [{ in: place, required, type: Object, ...convertible(value) }];
  }
  const resolved = components.resolve(schema);
  const keys = propertiesOf(resolved);
  const isDeep = keys.some((key) => !isSingleValue(key.schema, components));
  const isRecursive = above.includes(resolved.properties);
  if (name === undefined ? resolved.properties : place === 'query' && isDeep && !isRecursive) {
    return keys.flatMap((key) => {
      const inner = {
        name: name === undefined ? key.name : `${name}[${key.name}]`,
        required: required && key.required,
        schema: key.schema,
      };
      return parametersIn(place, inner, components, [...above, resolved.properties]);
    });
  }
  // A query with no fixed keys, such as a record, is one object whose keys stand by themselves.
  if (name === undefined) {
    const spread = { in: place, name: place, style: 'form', explode: true };
    return place === 'query' ? [{ ...spread, required: false, schema }] : [];
  }
  const { description, deprecated } = resolved;
  const json = jsonContentOf(resolved);
  return [
    {
      name,
      in: place,
      required: required || place === 'path',
      ...(description !== undefined && { description }),
      ...(deprecated === true && { deprecated }),
      ...(place === 'query' && queryStyleOf(resolved, components)),
      ...(json ? { content: { 'application/json': { schema: json } } } : { schema }),
      ...convertible(value),
    },
  ];
}

function propertiesOf({ properties = {}, required }: JsonSchema): SentValue[] {
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, schema]) => ({
    name,
    schema,
    required: Array.isArray(required) && required.includes(name),
  }));
}

function queryStyleOf(schema: JsonSchema, components: Components): object | undefined {
  if (isSingleValue(schema, components)) return undefined;
  const items = schema.type === 'array' && components.resolve((schema.items ?? {}) as JsonSchema);
  const isNested = items
    ? !isSingleValue(items, components)
    : [schema, ...branchesOf(schema)].some((it) => components.resolve(it).type === 'object');
  return { style: isNested ? 'deepObject' : 'form', explode: true };
}

function isSingleValue(written: JsonSchema, components: Components): boolean {
  const schema = components.resolve(written);
  if (jsonContentOf(schema)) return true;
  if (schema.type === 'object' || schema.type === 'array') return false;
  return branchesOf(schema).every((branch) => isSingleValue(branch, components));
}

/** The schema of what JSON text holds, if this is one of `scheme.json`. */
function jsonContentOf(schema: JsonSchema): JsonSchema | undefined {
  const [text, content] = branchesOf(schema);
  return text?.format === 'json' ? content : undefined;
}

function branchesOf({ anyOf, oneOf }: JsonSchema): JsonSchema[] {
  return (anyOf ?? oneOf ?? []) as JsonSchema[];
}
