import { Logger } from '@nestjs/common';
import type { Named, Node } from '../../compiler/tree/tree.js';
import type { RequestPart } from '../../errors/issue.js';
import { DEFAULT_SETTINGS, layered } from '../../rules/options.js';
import { Definitions } from '../../scheme/json-schema/definitions.js';
import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import { JsonSchemaWriter, type Side } from '../../scheme/json-schema/writer.js';
import { componentNameOf } from '../internals/swagger-by-hand.js';
import type { Component } from '../internals/swagger-shapes.js';
import { dtoClassOf, dtoSchemeOf } from '../needs/declared/dto.js';
import { optionsFor, type NeedsPipeOptions } from '../needs/declared/needs.options.js';

/** The named schemas of one application's document. */
export class Components {
  private readonly definitions = new Definitions('#/components/schemas');
  readonly writer = this.writerOf('input');
  private readonly dtos = new Map<object, Named>();

  constructor(private readonly options: NeedsPipeOptions) {}

  /** A node's schema under the app's options. That of a named scheme or a DTO class is a reference. */
  write(node: Node, part: RequestPart | undefined, dto?: Named): JsonSchema {
    const settings = layered(DEFAULT_SETTINGS, optionsFor(part, this.options));
    // Only a body can hold a null.
    const { nulls } = part === 'body' ? settings : DEFAULT_SETTINGS;
    return this.writer.writeUnder({ ...settings, nulls }, node, node.named ?? this.named(dto));
  }

  /** The schema of what `serialize` gives for a node, whatever the app's `strict` says. */
  writeReply(node: Node): JsonSchema {
    return this.writeOutgoing('reply', node);
  }

  /** The schema of a value of a node's type, which a handler sends as it is. */
  writeOutput(node: Node, dto?: Named): JsonSchema {
    return this.writeOutgoing('output', node, dto);
  }

  /** Keeps our components off the name of a class that Swagger itself lists. */
  reserve(model: Named): void {
    if (!dtoSchemeOf(model)) this.definitions.reserve(componentNameOf(model));
  }

  /** The components with which Swagger can list a class, if it is a DTO class. */
  ofModel(dto: Named): Component[] {
    const tree = dtoSchemeOf(dto)?.['~tree'];
    if (!tree) return [];
    const named = tree.named ?? this.named(dto);
    if (!this.definitions.nameOf(named)) this.writeOutput(tree, dto);
    const name = this.definitions.nameOf(named)!;
    const schema = this.definitions.schemas[name]!;
    return [{ name, schema, dto }, ...this.usedBy(schema)];
  }

  /** A schema with the reference at its top followed. */
  resolve(schema: JsonSchema): JsonSchema {
    const { $ref, allOf, ...notes } = schema;
    const wrapped = Array.isArray(allOf) && allOf.length === 1 ? allOf[0] : undefined;
    const { definitions } = this;
    const target =
      typeof $ref === 'string' ? definitions.schemas[definitions.nameIn($ref)] : wrapped;
    return target ? { ...this.resolve(target), ...notes } : schema;
  }

  /** The components that a part of the document refers to, at any remove. */
  usedBy(part: unknown): Component[] {
    const { definitions } = this;
    const namesIn = (it: unknown): string[] => referencesIn(it).map((to) => definitions.nameIn(to));
    const names = new Set(namesIn(part));
    for (const name of names) namesIn(definitions.schemas[name]).forEach((it) => names.add(it));
    const dtos = new Map([...this.dtos].map(([dto, named]) => [definitions.nameOf(named), dto]));
    return [...names].flatMap((name) => {
      const schema = definitions.schemas[name];
      return schema ? { name, schema, dto: dtos.get(name) } : [];
    });
  }

  private writeOutgoing(side: Side, node: Node, dto?: Named): JsonSchema {
    const { emails } = layered(DEFAULT_SETTINGS, this.options);
    const named = node.named ?? this.named(dto);
    return this.writerOf(side).writeUnder({ ...DEFAULT_SETTINGS, emails }, node, named);
  }

  private writerOf(side: Side): JsonSchemaWriter {
    return new JsonSchemaWriter('openapi-3.0', side, this.definitions, {
      namedBy: (node) => node.named ?? this.named(dtoClassOf(node)),
      onFailure: (vendor, error) =>
        new Logger('Needs').warn(
          `The OpenAPI document allows any value for a ${vendor} schema that gave no JSON Schema. ${String(error)}`,
        ),
    });
  }

  private named(dto?: Named): Named | undefined {
    if (dto && !this.dtos.has(dto)) this.dtos.set(dto, { name: componentNameOf(dto) });
    return dto && this.dtos.get(dto);
  }
}

function referencesIn(part: unknown): string[] {
  if (typeof part !== 'object' || part === null || '~standard' in part) return [];
  return Object.entries(part).flatMap(([key, value]) =>
    key === '$ref' && typeof value === 'string' ? value : referencesIn(value),
  );
}
