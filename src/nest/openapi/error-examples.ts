import type { Node, Property } from '../../compiler/tree/tree.js';
import { validatorFor } from '../../compiler/validator.js';
import type { Issue, RequestPart } from '../../errors/issue.js';
import { needsError } from '../../errors/needs-error.js';
import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import { Scheme } from '../../scheme/scheme.js';
import type { Declaration } from '../needs/declared/declarations.js';
import { optionsFor, type NeedsPipeOptions } from '../needs/declared/needs.options.js';
import type { Components } from './components.js';

const TEXT_BY_FORMAT: Readonly<Record<string, string>> = {
  'date-time': '2030-01-31T12:00:00.000Z',
  date: '2030-01-31',
  email: 'user@example.com',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  uri: 'https://example.com/',
  uuid: '7d3c9a52-1b6e-4f08-9c47-5e2a8d0b6f31',
};
const MOST_DEPTH = 8;

/**
 * What a route throws for a request with one bad key. Only a scalar is tried, so that making a
 * document runs none of the app's code.
 */
export function exampleRefusal(
  declarations: readonly Declaration[],
  options: NeedsPipeOptions,
  status: number,
): Error | undefined {
  for (const { part, name, scheme } of declarations) {
    if (!part) continue;
    for (const field of scalarsOf(scheme['~tree'], name)) {
      const issues = issuesOf(field, part, options).map((issue) => ({ ...issue, in: part }));
      if (issues.length > 0) return needsError(issues, { status });
    }
  }
  return undefined;
}

/** A value that fits a schema, or `undefined` if none can be told, as for a pattern with no example. */
export function exampleOf(given: JsonSchema, components: Components, depth = 0): unknown {
  if (depth > MOST_DEPTH) return undefined;
  const schema = components.resolve(given);
  const inner = (part: unknown): unknown => exampleOf(part as JsonSchema, components, depth + 1);
  const branches = schema.anyOf ?? schema.oneOf;
  if ('example' in schema) return schema.example;
  if (Array.isArray(schema.enum)) return schema.enum[0];
  if (Array.isArray(branches)) return branches.map(inner).find((it) => it !== undefined);
  switch (schema.type) {
    case 'boolean':
      return true;
    case 'integer':
    case 'number':
      return exampleNumber(schema);
    case 'string':
      return exampleText(schema);
    case 'array': {
      const { minItems = 0, maxItems } = schema as Record<string, number>;
      const item = minItems < 2 && maxItems !== 0 ? inner(schema.items) : undefined;
      if (item !== undefined) return [item];
      return minItems === 0 ? [] : undefined;
    }
    case 'object': {
      const { properties = {}, required = [] } = schema as ObjectSchema;
      const entries = required.map((key) => [key, inner(properties[key])]);
      return entries.some(([, it]) => it === undefined) ? undefined : Object.fromEntries(entries);
    }
    default:
      return undefined;
  }
}

/** The keywords of an object's schema that name its keys. */
export type ObjectSchema = {
  readonly properties?: Record<string, JsonSchema>;
  readonly required?: string[];
};

function scalarsOf(tree: Node, name: string | undefined): Property[] {
  const own = tree.kind === 'object' ? tree.fields : [];
  const fields = name === undefined ? own : [{ key: name, node: tree }];
  return fields
    .filter(({ node }) => node.kind === 'scalar' && !node.refinements)
    .map(({ key, node }) => ({
      key,
      node: { ...node, options: { ...tree.options, ...node.options } },
    }));
}

function issuesOf(field: Property, part: RequestPart, options: NeedsPipeOptions): Issue[] {
  const probe = new Scheme({ kind: 'object', fields: [field] });
  const validator = validatorFor(probe, part === 'body' ? 'json' : part, optionsFor(part, options));
  // A path cannot lack a parameter.
  const isLeftOut = part !== 'params' && !field.node.optional && !field.node.fallback;
  const result = validator.run(isLeftOut ? {} : { [field.key]: 'x' });
  return result.ok ? [] : result.issues;
}

function exampleNumber(schema: JsonSchema): number | undefined {
  const { minimum = -Infinity, maximum = Infinity, multipleOf } = schema as Record<string, number>;
  return [1, minimum, maximum, minimum + 1, maximum - 1, (minimum + maximum) / 2].find(
    (value) =>
      (schema.type === 'integer' ? Number.isInteger(value) : Number.isFinite(value)) &&
      (schema.exclusiveMinimum ? value > minimum : value >= minimum) &&
      (schema.exclusiveMaximum ? value < maximum : value <= maximum) &&
      (multipleOf === undefined || value % multipleOf === 0),
  );
}

function exampleText(schema: JsonSchema): string | undefined {
  const { minLength = 0, maxLength = Infinity } = schema as Record<string, number>;
  const { format, pattern = '' } = schema as Record<string, string>;
  const plain = 'text'.padEnd(minLength, 'x').slice(0, maxLength);
  return (format ? [TEXT_BY_FORMAT[format]] : [plain, '1', TEXT_BY_FORMAT.email]).find(
    (text) =>
      text !== undefined &&
      text.length >= minLength &&
      text.length <= maxLength &&
      new RegExp(pattern).test(text),
  );
}
