import {
  foreignSchemaOf,
  leavesOf,
  namesNull,
  type Fallback,
  type Named,
  type Notes,
  type Property,
  type Node,
  type NodeOf,
} from '../../compiler/tree/tree.js';
import { lengthJson } from '../../rules/bounds.js';
import { layered, type SchemeOptions, type Settings } from '../../rules/options.js';
import { asJson } from '../../untrusted/json-safe.js';
import { asInput } from './as-input.js';
import type { Definitions } from './definitions.js';
import { DIALECTS, type Dialect, type JsonSchema } from './dialects.js';
import type { JsonSchemaTarget } from './dialects.js';
import { adopted, foreignAbsence, foreignJsonSchema } from './foreign.js';
import { inSeries, mayRemake } from './series.js';
import { discriminatorOf, lentName } from './tags.js';

type Strict = Settings['strict'];

/** What a schema describes: what `parse` takes, what it gives, or what `serialize` gives. */
export type Side = 'input' | 'output' | 'reply';

/** What a document adds to the writing of its schemas. */
interface WriterHooks {
  /** Picks the nodes that get a definition of their own. */
  readonly namedBy?: (node: Node) => Named | undefined;
  /** Hears of another library's schema that could not be written. */
  readonly onFailure?: (vendor: string, error: unknown) => void;
}

/** Writes trees as JSON Schemas, and gathers the definitions that those refer to. */
export class JsonSchemaWriter {
  private readonly dialect: Dialect;
  private readonly io: 'input' | 'output';
  /** What the nodes around the one being written state. */
  private options: SchemeOptions = {};

  constructor(
    private readonly target: JsonSchemaTarget,
    private readonly side: Side,
    private readonly definitions: Definitions,
    private readonly hooks: WriterHooks = {},
  ) {
    this.dialect = DIALECTS[target];
    this.io = side === 'input' ? side : 'output';
  }

  /** Writes a node under an application's options. */
  writeUnder({ strict, emails, nulls }: Settings, node: Node, named?: Named): JsonSchema {
    this.options = { emails, nulls };
    return this.write(node, strict, named);
  }

  write(node: Node, outerStrict: Strict, named = this.namedBy(node)): JsonSchema {
    const strict = node.options?.strict ?? outerStrict;
    const outer = this.options;
    this.options = layered(outer, node.options);
    const shape = (): JsonSchema => ({
      ...this.shape(node, strict, named),
      ...this.notes(named?.notes),
    });
    const schema = named ? this.defineNamed(named, strict, shape) : shape();
    const notes = { ...this.notes(node, named?.notes), ...this.defaultNote(node) };
    this.options = outer;
    // The older dialects ignore whatever stands beside a reference.
    const isReference = '$ref' in schema && Object.keys(notes).length > 0;
    return { ...(isReference ? { allOf: [schema] } : schema), ...notes };
  }

  /** A reference to a definition, which is written once for each variant of its identity. */
  define(identity: object, variant: unknown, write: () => JsonSchema, wanted?: string): JsonSchema {
    return this.definitions.define(identity, variant, write, wanted);
  }

  /** Whether a key with this definition must be in the input, or is always in the output. */
  isRequired(node: Node): boolean {
    if (node.fallback) return this.io === 'output';
    const foreign = foreignSchemaOf(node);
    if (node.optional !== undefined || foreign === undefined) return !node.optional;
    const absence = foreignAbsence(foreign);
    return absence === 'refused' || (absence === 'filled' && this.io === 'output');
  }

  private namedBy(node: Node): Named | undefined {
    return this.hooks.namedBy?.(node);
  }

  /** What is already defined as it comes in has a second name for the way out. */
  private defineNamed(named: Named, strict: Strict, write: () => JsonSchema): JsonSchema {
    const suffix = this.definitions.nameOf(named) === undefined ? '' : this.suffix();
    return this.define(named, this.variant(strict), write, named.name + suffix);
  }

  private suffix(): string {
    return this.io === 'output' ? 'Output' : '';
  }

  private shape(node: Node, strict: Strict, named: Named | undefined): JsonSchema {
    const write = (inner: Node): JsonSchema => this.write(inner, strict);
    switch (node.kind) {
      case 'scalar': {
        // A reply spells a date as a client does.
        const io = this.side === 'reply' && node.scalar.asInput ? 'input' : this.io;
        return this.dialect.scalar(node.scalar.json(io, this.options));
      }
      case 'list': {
        const keywords = {
          ...lengthJson(node.length, 'Items'),
          ...(node.unique && { uniqueItems: true }),
        };
        return { type: 'array', items: write(node.item), ...keywords };
      }
      case 'tuple': {
        const length = lengthJson({ min: node.items.length, max: node.items.length }, 'Items');
        return { type: 'array', ...this.dialect.tuple(node.items.map(write)), ...length };
      }
      case 'record':
        return { type: 'object', additionalProperties: this.entry(node.value, strict) };
      case 'object':
        return this.object(node.fields, strict);
      case 'alternatives':
        return this.alternatives(node.branches, strict, named);
      case 'chain':
        return this.chain(node, strict);
      case 'series':
        return this.series(node, strict);
      case 'json': {
        const content = write({ ...node.content, fallback: undefined });
        const text = { type: 'string', ...this.dialect.jsonText(content) };
        // A reply holds the content itself, unless that is a string.
        const mayBeText =
          this.side === 'reply' && leavesOf(node.content).some((it) => it.kind === 'scalar');
        return this.io === 'input' || mayBeText ? { anyOf: [text, content] } : content;
      }
      case 'lazy':
        return this.recursion(node, strict);
    }
  }

  private object(fields: readonly Property[], strict: Strict): JsonSchema {
    const required = fields.filter(({ node }) => this.isRequired(node)).map(({ key }) => key);
    const isClosed = strict === true || (strict === false && this.io === 'output');
    // In a reply, `'keep'` holds only for the scheme that says it.
    const inner = this.side === 'reply' ? true : strict;
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map(({ key, node }) => [key, this.entry(node, inner)])),
      ...(required.length > 0 && { required }),
      ...(isClosed && { additionalProperties: false }),
    };
  }

  /** The schema of a key's value, with the null that `nulls: 'drop'` lets in. */
  private entry(node: Node, strict: Strict): JsonSchema {
    const schema = this.write(node, strict);
    const drops = this.io === 'input' && (node.options?.nulls ?? this.options.nulls) === 'drop';
    if (!drops || this.isRequired(node) || namesNull(node)) return schema;
    return {
      ...this.dialect.anyOf([schema, this.dialect.scalar({ type: 'null' })]),
      ...this.notes(node),
      ...this.defaultNote(node),
    };
  }

  /** The options that change how one node is written. */
  private variant(strict: Strict): string {
    const { nulls, emails } = this.options;
    return `${this.side} ${strict} ${nulls === 'drop'} ${emails === 'everyday'}`;
  }

  /** A discriminator can point only to definitions, so a named whole lends its name to the others. */
  private alternatives(branches: readonly Node[], strict: Strict, whole?: Named): JsonSchema {
    const { key, tags } = discriminatorOf(branches) ?? {};
    const schemas = branches.map((branch, index) => {
      const isLent = whole && tags && branch.kind === 'object';
      const named = this.namedBy(branch) ?? (isLent ? lentName(whole, tags[index]!) : undefined);
      return this.write(branch, strict, named);
    });
    if (!tags || this.target !== 'openapi-3.0' || !schemas.every((schema) => '$ref' in schema)) {
      return this.dialect.anyOf(schemas);
    }
    const mapping = Object.fromEntries(tags.map((tag, index) => [tag, schemas[index]?.$ref]));
    return { oneOf: schemas, discriminator: { propertyName: key, mapping } };
  }

  private series({ head, next }: NodeOf<'series'>, strict: Strict): JsonSchema {
    const write = (step: Node): JsonSchema => this.write({ ...step, fallback: undefined }, strict);
    if (this.io === 'output') return write(next);
    return mayRemake(head) ? write(head) : inSeries(write(head), write(next));
  }

  private chain(node: NodeOf<'chain'>, strict: Strict): JsonSchema {
    const foreign = foreignSchemaOf(node);
    if (foreign) {
      const schema = foreignJsonSchema(foreign, this.io, this.target, this.hooks.onFailure);
      return adopted(schema, this.definitions, this.suffix());
    }
    // Only the type checker knows what a mutator gives.
    return this.io === 'input' ? this.write(node.head, strict) : {};
  }

  private recursion({ identity, resolve }: NodeOf<'lazy'>, strict: Strict): JsonSchema {
    const target = resolve();
    const write = (): JsonSchema => this.write(target, strict);
    return this.namedBy(target) ? write() : this.define(identity, this.variant(strict), write);
  }

  /** The notes, less those that a definition already has. */
  private notes({ description, example, deprecated }: Notes = {}, known: Notes = {}): JsonSchema {
    return {
      ...(description !== known.description && { description }),
      ...(example !== known.example && this.dialect.example(asJson(example))),
      ...(deprecated && !known.deprecated && { deprecated }),
    };
  }

  private defaultNote(node: Node): JsonSchema {
    const { fallback } = node;
    const isShown = fallback?.isConstant && this.io === 'input';
    return isShown ? shownDefault(node, fallback, layered(this.options, node.options)) : {};
  }
}

/** A default that can be read only under the application's options is left out. */
function shownDefault(node: Node, fallback: Fallback, options: SchemeOptions): JsonSchema {
  if (node.kind === 'chain' || node.kind === 'series') {
    return shownDefault(node.head, fallback, layered(options, node.head.options));
  }
  try {
    return { default: asJson(asInput([node], fallback.read(options)())) };
  } catch {
    return {};
  }
}
