import { Ajv2020 } from 'ajv/dist/2020.js';
import { scheme, type Scheme } from 'nestjs-needs/core';
import { z } from 'zod';

function written(definition, options = {}) {
  const { $schema: _, ...keywords } = scheme(definition).toJsonSchema(options);
  return keywords;
}

const openapi = { target: 'openapi-3.0' };
const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
const pair = { type: 'array', minItems: 2, maxItems: 2 };

describe('toJsonSchema', () => {
  it.each<[unknown, object, object]>([
    ['int 1..', {}, { type: 'integer', minimum: 1, maximum: Number.MAX_SAFE_INTEGER }],
    ['(0, 1]', {}, { type: 'number', exclusiveMinimum: 0, maximum: 1 }],
    ['(0, 1]', openapi, { type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 1 }],
    ['isodate', {}, { ...text, format: 'date' }],
    [
      'date = 2031-01-01',
      {},
      { ...text, format: 'date-time', default: '2031-01-01T00:00:00.000Z' },
    ],
    ['bigint', { io: 'output' }, { ...text, pattern: expect.any(String) }],
    [/^a+$/g, {}, { ...text, pattern: '^a+$' }],
    [/^a+$/i, {}, text],
    ['bool|null', {}, { anyOf: [flag, { type: 'null' }] }],
    ['bool|null', openapi, { ...flag, nullable: true }],
    [[[['a', 'b'], null]], openapi, { ...text, enum: ['a', 'b', null], nullable: true }],
    [scheme.tuple(['str', 'bool']), {}, { ...pair, prefixItems: [text, flag] }],
    [scheme.tuple(['str', 'bool']), { target: 'draft-07' }, { ...pair, items: [text, flag] }],
    [scheme.tuple(['str', 'str']), openapi, { ...pair, items: text }],
    [scheme.chain('str', (value) => value.length), {}, text],
    [scheme.chain('str', (value) => value.length), { io: 'output' }, {}],
    [
      scheme.field('str', { description: 'A name', example: 'x', deprecated: true }),
      {},
      { ...text, description: 'A name', examples: ['x'], deprecated: true },
    ],
  ])('case %# writes %s with %j', (definition, options, expected) => {
    expect(written(definition, options)).toEqual(expected);
  });

  it('tells input from output for defaults and dropped keys', () => {
    const Form = scheme({ a: 'str', b_: 'str', c: 'str = x' }, { strict: false });
    expect(written(Form)).toMatchObject({ required: ['a'] });
    expect(written(Form)).not.toHaveProperty('additionalProperties');
    expect(written(Form, { io: 'output' })).toMatchObject({
      required: ['a', 'c'],
      additionalProperties: false,
    });
  });

  it("holds recursion, our own and another library's", () => {
    const Folder = z.object({
      name: z.string(),
      get parent() {
        return Folder.optional();
      },
    });
    const Note: Scheme = scheme({
      folder: Folder,
      size: z.number().default(1),
      next_: scheme.lazy(() => Note),
    });
    const check = new Ajv2020().compile(Note.toJsonSchema());
    const note = (name) => ({
      folder: { name: 'a' },
      next: { folder: { name: 'b', parent: { name } } },
    });
    expect([check(note('c')), check(note(3)), check({})]).toEqual([true, false, false]);
  });

  it('is offered as Standard JSON Schema, for known targets only', () => {
    const { jsonSchema } = scheme({ n: 'str = x' })['~standard'];
    expect(jsonSchema.input({ target: 'draft-07' })).not.toHaveProperty('required');
    expect(jsonSchema.output({ target: 'draft-07' })).toMatchObject({
      $schema: 'http://json-schema.org/draft-07/schema#',
      required: ['n'],
    });
    expect(() => jsonSchema.input({ target: 'draft-04' })).toThrow('draft-07 or openapi-3.0');
  });
});

describe('the JSON Schema of a helper', () => {
  const { chain, json } = scheme;
  const jsonText = { ...text, contentMediaType: 'application/json' };
  const dropping = scheme({ on_: 'bool' }, { nulls: 'drop', strict: 'keep' });

  it.each<[unknown, object, object]>([
    [
      scheme.list('bool', { unique: true }),
      openapi,
      { type: 'array', items: flag, uniqueItems: true },
    ],
    [json('bool'), {}, { anyOf: [{ ...jsonText, contentSchema: flag }, flag] }],
    [json('bool'), { target: 'draft-07' }, { anyOf: [jsonText, flag] }],
    [json('bool'), openapi, { anyOf: [{ ...text, format: 'json' }, flag] }],
    [json('bool'), { io: 'output' }, flag],
    [chain('str 2..', /a/), openapi, { ...text, minLength: 2, pattern: 'a' }],
    [
      chain(/a/, /b/),
      {},
      {
        allOf: [
          { ...text, pattern: 'a' },
          { ...text, pattern: 'b' },
        ],
      },
    ],
    [chain('str|null', 'str'), openapi, { allOf: [{ ...text, nullable: true }, text] }],
    [chain('str', /a/, (it) => it, /b/), {}, { ...text, pattern: 'a' }],
    [chain('str', 'bool'), {}, text],
    [chain('str', (it) => it, 'bool'), { io: 'output' }, flag],
    [chain('str = a', /a/), {}, { ...text, pattern: 'a', default: 'a' }],
    [scheme('bool').named('Flag'), {}, flag],
    [dropping, openapi, { type: 'object', properties: { on: { ...flag, nullable: true } } }],
    [dropping, { io: 'output' }, { type: 'object', properties: { on: flag } }],
  ])('case %#', (definition, options, expected) => {
    expect(written(definition, options)).toEqual(expected);
  });

  it.each(['', 'Two words', 'a/b', '__proto__', undefined])('cannot be named %p', (name) => {
    expect(() => scheme('int').named(name!)).toThrow("a name such as 'Product'");
  });
});
