import type { Named, Node } from '../../compiler/tree/tree.js';
import type { RequestPart } from '../../errors/issue.js';
import { DEFAULT_SETTINGS, layered } from '../../rules/options.js';
import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import { JsonSchemaWriter } from '../../scheme/json-schema/writer.js';
import type { Component } from '../internals/swagger-shapes.js';
import { dtoClassOf } from '../needs/declared/dto.js';
import { NeedsPipeOptions, optionsFor } from '../needs/declared/needs.options.js';

const SCHEMAS = '#/components/schemas';

/** The named schemas of one application's document. */
export class Components {
  readonly writer = new JsonSchemaWriter(
    'openapi-3.0',
    'input',
    SCHEMAS,
    (node) => node.named ?? this.named(dtoClassOf(node)),
  );
  private readonly dtos = new Map<object, Named>();

  /** @param nameOf The name under which a DTO class is to be listed. */
  constructor(
    private readonly options: NeedsPipeOptions,
    private readonly nameOf: (dto: Named) => string,
  ) {}

  /** A node's schema under the app's options. That of a named scheme or a DTO class is a reference. */
  write(node: Node, part: RequestPart | undefined, dto?: Named): JsonSchema {
    const settings = layered(DEFAULT_SETTINGS, optionsFor(part, this.options));
    // Only a body can hold a null.
    const { nulls } = part === 'body' ? settings : DEFAULT_SETTINGS;
    return this.writer.writeUnder({ ...settings, nulls }, node, node.named ?? this.named(dto));
  }

  /** A schema with the reference at its top followed. */
  resolve(schema: JsonSchema): JsonSchema {
    const { $ref, allOf, ...notes } = schema;
    const wrapped = Array.isArray(allOf) && allOf.length === 1 ? allOf[0] : undefined;
    const target = typeof $ref === 'string' ? this.writer.definitions[nameIn($ref)] : wrapped;
    return target ? { ...this.resolve(target), ...notes } : schema;
  }

  /** The components that a part of the document refers to, at any remove. */
  usedBy(part: unknown): Component[] {
    const names = new Set(namesIn(part));
    const { definitions } = this.writer;
    for (const name of names) namesIn(definitions[name]).forEach((inner) => names.add(inner));
    const dtos = new Map([...this.dtos].map(([dto, named]) => [this.writer.nameOf(named), dto]));
    return [...names].flatMap((name) => {
      const schema = definitions[name];
      return schema ? { name, schema, dto: dtos.get(name) } : [];
    });
  }

  private named(dto?: Named): Named | undefined {
    if (dto && !this.dtos.has(dto)) this.dtos.set(dto, { name: this.nameOf(dto) });
    return dto && this.dtos.get(dto);
  }
}

function nameIn(reference: string): string {
  return reference.slice(SCHEMAS.length + 1);
}

function namesIn(part: unknown): string[] {
  if (typeof part !== 'object' || part === null) return [];
  return Object.entries(part).flatMap(([key, value]) =>
    key === '$ref' && typeof value === 'string' ? nameIn(value) : namesIn(value),
  );
}
