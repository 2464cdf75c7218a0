import type { Code } from './code.js';
import type { SchemeOptions } from './options.js';

/** A primitive that a definition can name. */
export type Literal = string | number | boolean | null;

/** What decides how a scalar reads a value at one place in a scheme. */
export interface Reading {
  readonly coerce: boolean;
  readonly fractions: NonNullable<SchemeOptions['fractions']>;
  readonly dateOrder: SchemeOptions['dateOrder'];
  readonly emails: NonNullable<SchemeOptions['emails']>;
  /** A lossy conversion would take a value that another alternative fits as it is. */
  readonly amongAlternatives: boolean;
  /** One of the other alternatives is `str`. */
  readonly besideString: boolean;
}

/** A scalar's check under one reading. */
export interface Rule {
  /** The converted value, or a `Fault`. */
  readonly read: (value: unknown) => unknown;
  /** A shortcut for generated code: true only where `read` would return the value unchanged. */
  readonly passes?: (value: Code) => Code;
  /**
   * Another, for sources of text: what `read` gives for the usual spelling. Its result counts only
   * if it `passes` or, where there is no such test, if it is not `undefined`.
   */
  readonly guess?: (text: string) => unknown;
}

/** How a scalar is serialised. It checks the type, and no bound or format. */
export interface Output {
  /** The value as JSON has it, or a `Fault`. After a mismatch, what its `toJSON` gives is tried. */
  readonly write: (value: unknown) => unknown;
  /** A shortcut for generated code: true only where `write` would return the value unchanged. */
  readonly passes?: (value: Code) => Code;
  /** Whether a value is of the scalar's own type, for one that `write` changes even so. */
  readonly owns?: (value: unknown) => boolean;
}

/** What a file may be. */
export interface FileLimits {
  /** In bytes. */
  readonly max: number;
  /** Media types in lower case, of which `image/*` is a whole kind. Without them, any passes. */
  readonly types?: readonly string[];
}

/**
 * A kind of single value: its check, its wording and its JSON Schema, in one place. Words and
 * schemas are made on demand, which takes about a tenth off the time for a process's first scheme.
 */
export interface Scalar {
  /** How the compiler treats it among alternatives, in comma lists and against the limits. */
  readonly family: 'number' | 'boolean' | 'string' | 'uuid' | 'enum' | 'unchecked' | 'other';
  /** Completes "expected ...". */
  expected(): string;
  /** The JSON Schema, in draft 2020-12, of what it takes or of what it gives. */
  json(io: 'input' | 'output', options?: SchemeOptions): Record<string, unknown>;
  /** What a client sends for a date that it gives, where that is not the date's own JSON. */
  readonly asInput?: (output: Date) => unknown;
  /** It drops the spaces around text, so spaces alone are a field left blank. */
  readonly trims?: boolean;
  /** The type of what it gives, where JSON has no such type. */
  readonly gives?: 'Date' | 'bigint' | 'File';
  /** The limits of a file, which a request's reader holds to while the bytes arrive. */
  readonly file?: FileLimits;
  /** The values of an enum. */
  readonly members?: readonly Literal[];
  rule(reading: Reading): Rule;
  /** `free` is copied with all that it holds, and `none` cannot be serialised. */
  readonly output: Output | 'free' | 'none';
}
