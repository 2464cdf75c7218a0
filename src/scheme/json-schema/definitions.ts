import type { JsonSchema } from './dialects.js';

interface Definition {
  readonly identity: unknown;
  readonly variant: unknown;
  name: string;
}

/**
 * The named schemas of one document: definitions as JSON Schema means the word. Variants of one
 * thing that come out alike share a name.
 */
export class Definitions {
  readonly schemas: Record<string, JsonSchema> = {};
  private readonly all: Definition[] = [];
  private readonly taken = new Set<string>();

  /** @param at The reference to where `schemas` will stand, such as `#/$defs`. */
  constructor(private readonly at: string) {}

  /** Keeps a name for something else in the document. */
  reserve(name: string): void {
    this.taken.add(name);
  }

  /** A reference to a definition, which is written once for each variant of its identity. */
  define(
    identity: unknown,
    variant: unknown,
    write: () => JsonSchema,
    wanted?: string,
  ): JsonSchema {
    let entry = this.all.find((it) => it.identity === identity && it.variant === variant);
    if (!entry) {
      entry = { identity, variant, name: this.newName(wanted) };
      const older = this.all.slice();
      this.all.push(entry);
      this.schemas[entry.name] = write();
      this.mergeWithTwin(entry, older);
    }
    return { $ref: `${this.at}/${entry.name}` };
  }

  /** The name of the first definition that was written for an identity. */
  nameOf(identity: unknown): string | undefined {
    return this.all.find((it) => it.identity === identity)?.name;
  }

  /** The name that a reference ends in. */
  nameIn(reference: string): string {
    return reference.slice(this.at.length + 1);
  }

  /** The definitions of a recursion refer to each other, so they give way to their twins together. */
  private mergeWithTwin({ identity, name }: Definition, older: Definition[]): void {
    const settled = new Set(older.map((it) => it.name));
    for (const other of older.filter((it) => it.identity === identity)) {
      const twins = new Map<string, string>();
      if (!this.areTwins(name, other.name, twins, settled)) continue;
      for (const it of this.all) it.name = twins.get(it.name) ?? it.name;
      for (const spare of twins.keys()) {
        delete this.schemas[spare];
        this.taken.delete(spare);
      }
      return;
    }
  }

  /** Whether two definitions say the same, given that the pairs in `twins` do. It adds to those. */
  private areTwins(
    name: string,
    other: string,
    twins: Map<string, string>,
    settled: Set<string>,
  ): boolean {
    if (name === other || twins.get(name) === other) return true;
    const [one, two] = [name, other].map((wanted) => this.all.find((it) => it.name === wanted));
    if (twins.has(name) || settled.has(name) || one?.identity !== two?.identity) return false;
    twins.set(name, other);
    const [ours, theirs] = [this.takenApart(name), this.takenApart(other)];
    return (
      ours.text === theirs.text &&
      ours.names.every((inner, at) => this.areTwins(inner, theirs.names[at]!, twins, settled))
    );
  }

  /** A definition as text without its references, and the names that those refer to. */
  private takenApart(name: string): { text?: string; names: string[] } {
    const names: string[] = [];
    const text = JSON.stringify(this.schemas[name], (_key, value: unknown) =>
      typeof value === 'string' && value.startsWith(`${this.at}/`)
        ? names.push(this.nameIn(value))
        : value,
    );
    return { text, names };
  }

  private newName(wanted?: string): string {
    const stem = wanted?.replace(/[^\w.-]/g, '_');
    for (let count = 1; ; count++) {
      const name = stem ? stem + (count > 1 ? `_${count}` : '') : `Recursive${count}`;
      if (this.taken.has(name)) continue;
      this.taken.add(name);
      return name;
    }
  }
}
