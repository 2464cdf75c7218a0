import type { STRING_FORMATS } from '../../rules/formats.js';

/** What each name in a type string gives. The tables in `reading/type-string.ts` must match. */
export interface NamedTypes extends Record<keyof typeof STRING_FORMATS, string> {
  int: number;
  integer: number;
  float: number;
  num: number;
  numeric: number;
  number: number;
  bigint: bigint;
  bool: boolean;
  boolean: boolean;
  str: string;
  string: string;
  null: null;
  date: Date;
  time: Date;
  datetime: Date;
  obj: Record<string, unknown>;
  object: Record<string, unknown>;
  any: unknown;
}

/** A type string that is a name alone. */
export type TypeName = keyof NamedTypes;

/** The type that a type string gives; `unknown` for one that is widened or bad. */
export type TypeStringOutput<S extends string> = Unboxed<Parsed<S>>;

/** What is wrong with a type string, in words; `never` if nothing is, or if it is widened. */
export type TypeStringProblem<S extends string> = ProblemOf<Parsed<S>, S>;

/** A name with any size or finite bounds. */
export type ScalarString = ScalarName | `${BoundedName} ${BoundsText}`;

/** `${bigint}` is digits; `${number}` would let a space in. */
type ScalarName = TypeName | `${'str' | 'string'}${bigint}`;

type NumberName = 'int' | 'integer' | 'float' | 'num' | 'numeric' | 'number';
/** The names that take bounds. */
export type BoundedName = NumberName | 'bigint' | 'str' | 'string';
type BoundsText = `${number}..${number}` | `${number}..` | `..${number}`;
type InfiniteBounds =
  `-Infinity..${number | ''}` | `${number | '' | '-Infinity'}..${'' | '+'}Infinity`;

/**
 * Each alternative's output in a box, or its problem as text. Without the box, the `unknown` of
 * `any` would swallow the problems beside it.
 */
type Parsed<S extends string> = S extends `${infer Type} = ${string}`
  ? Alternatives<Type>
  : Alternatives<S>;

type Box<T = unknown> = { output: T };
type Unboxed<R> = R extends Box ? R['output'] : unknown;

/** A record keyed by a widened string or by a pattern demands no key. */
type ProblemOf<R, S extends string> = R extends string
  ? {} extends Record<S, true>
    ? never
    : R
  : never;

type Alternatives<S extends string> = S extends `${infer First}|${infer Rest}`
  ? Alternative<First> | Alternatives<Rest>
  : Alternative<S>;

type Alternative<S extends string> = S extends TypeName
  ? Box<NamedTypes[S]>
  : S extends ` ${string}` | `${string} `
    ? Alternative<Trimmed<S>>
    : S extends `${'(' | '['}${infer Rest}`
      ? Range<Rest>
      : S extends `${infer Item}[${infer Rest}`
        ? Lists<Alternative<Item>, `[${Rest}`>
        : S extends `${infer Name} ${infer Rest}`
          ? Bounded<Name, Rest>
          : S extends ScalarName
            ? Box<string>
            : `'${S}' is not a type`;

type Bounded<Name extends string, Rest extends string> = Name extends BoundedName
  ? Rest extends BoundsText | (Name extends NumberName ? InfiniteBounds : never)
    ? Box<NamedTypes[Name]>
    : `'${Rest}' is not a bound: write 1..9, 1.. or ..9, or ' = ' before a default`
  : Name extends ScalarName
    ? `'${Name}' takes no bounds, and a default follows ' = '`
    : `'${Name} ${Rest}' is not a type`;

/** `S` is what follows the opening bracket. No list has a `)`, so that end is tried first. */
type Range<S extends string> = S extends `${infer Ends})${infer Rest}`
  ? Lists<RangeEnds<Ends>, Rest>
  : S extends `${infer Ends}]${infer Rest}`
    ? Lists<RangeEnds<Ends>, Rest>
    : RangeProblem;

type RangeEnds<S extends string> = S extends `${infer Min},${infer Max}`
  ? Trimmed<Min> | Trimmed<Max> extends `${number}` | `${'' | '-' | '+'}Infinity`
    ? Box<number>
    : RangeProblem
  : RangeProblem;

type RangeProblem = 'A range has two numbers, as in (0, 120] or [0, Infinity)';

/** Wraps an output in one list for each pair of brackets in `S`. */
type Lists<Item, S extends string> = S extends ''
  ? Item
  : Item extends Box
    ? S extends `[${infer Length}]${infer Rest}`
      ? Lists<List<Item['output'], Length>, Rest>
      : ListProblem<S>
    : Item;

type List<T, Length extends string> = Length extends SmallLength
  ? Box<Tuple<T, Length>>
  : Length extends '' | `${number}` | BoundsText
    ? Box<T[]>
    : ListProblem<`[${Length}]`>;

type ListProblem<S extends string> = `'${S}' is not a list: write [], [2] or [1..10]`;
type SmallLength = `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10}`;

type Tuple<T, Length, Items extends T[] = []> = `${Items['length']}` extends Length
  ? Items
  : Tuple<T, Length, [...Items, T]>;

type Trimmed<S extends string> = S extends ` ${infer Rest}`
  ? Trimmed<Rest>
  : S extends `${infer Rest} `
    ? Trimmed<Rest>
    : S;
