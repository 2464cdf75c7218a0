/** A JSON Schema. */
export type JsonSchema = Record<string, unknown>;

/** The dialects of JSON Schema that a scheme can be written in. */
export type JsonSchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

/** How one dialect says the things that the dialects say differently. */
export interface Dialect {
  readonly $schema?: string;
  readonly definitionsKey: string;
  /** Rewrites the keywords of a scalar, which are those of draft 2020-12. */
  scalar(keywords: JsonSchema): JsonSchema;
  tuple(items: JsonSchema[]): JsonSchema;
  anyOf(branches: JsonSchema[]): JsonSchema;
  example(value: unknown): JsonSchema;
  /** The keywords of a string that holds such JSON. */
  jsonText(content: JsonSchema): JsonSchema;
}

const DRAFT_2020: Dialect = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  definitionsKey: '$defs',
  scalar: (keywords) => keywords,
  tuple: (items) => (items.length > 0 ? { prefixItems: items } : {}),
  anyOf: (branches) => ({ anyOf: branches }),
  example: (value) => ({ examples: [value] }),
  jsonText: (content) => ({ contentMediaType: 'application/json', contentSchema: content }),
};

const DRAFT_07: Dialect = {
  ...DRAFT_2020,
  $schema: 'http://json-schema.org/draft-07/schema#',
  definitionsKey: 'definitions',
  tuple: (items) => (items.length > 0 ? { items } : {}),
  jsonText: () => ({ contentMediaType: 'application/json' }),
};

const OPENAPI_30: Dialect = {
  definitionsKey: 'definitions',
  scalar(all) {
    const { exclusiveMinimum, exclusiveMaximum, examples, contentMediaType: _, ...keywords } = all;
    // It has no null type, and `nullable` counts only beside a type.
    if (keywords.type === 'null') return { type: 'string', nullable: true, enum: [null] };
    return {
      ...keywords,
      ...(Array.isArray(examples) && { example: examples[0] }),
      ...(exclusiveMinimum !== undefined && { minimum: exclusiveMinimum, exclusiveMinimum: true }),
      ...(exclusiveMaximum !== undefined && { maximum: exclusiveMaximum, exclusiveMaximum: true }),
    };
  },
  tuple(items) {
    const distinct = [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
    return { items: distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {}) };
  },
  anyOf(branches) {
    const [other, ...more] = branches.filter((branch) => !isOnlyNull(branch));
    if (other?.type === undefined || more.length > 0 || !branches.some(isOnlyNull)) {
      return { anyOf: branches };
    }
    const members = Array.isArray(other.enum) && { enum: [...other.enum, null] };
    return { ...other, nullable: true, ...members };
  },
  example: (value) => ({ example: value }),
  jsonText: () => ({ format: 'json' }),
};

/** The dialect of each target. */
export const DIALECTS: Readonly<Record<JsonSchemaTarget, Dialect>> = {
  'draft-2020-12': DRAFT_2020,
  'draft-07': DRAFT_07,
  'openapi-3.0': OPENAPI_30,
};

function isOnlyNull({ enum: members }: JsonSchema): boolean {
  return Array.isArray(members) && members.length === 1 && members[0] === null;
}
