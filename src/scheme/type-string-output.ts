/** What each name in a type string gives. */
export interface NamedTypes {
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
  email: string;
  uuid: string;
  uri: string;
  url: string;
  ipv4: string;
  ipv6: string;
  isodate: string;
  isodatetime: string;
}

/** A type string that is a name alone. */
export type TypeName = keyof NamedTypes;

/** The type that a type string gives; `unknown` for one that is widened or faulty. */
export type TypeStringOutput<S extends string> = S extends TypeName
  ? NamedTypes[S]
  : Unboxed<Reading<S>>;

/** What is wrong with a type string, in words; `never` if nothing is, or if it is widened. */
export type TypeStringFault<S extends string> = S extends TypeName
  ? never
  : Extract<Reading<S>, string>;

/**
 * Each alternative's output in a box, or its fault as text. Without the box, the `unknown` of
 * `any` would swallow the faults beside it.
 */
type Reading<S extends string> =
  {} extends Record<S, true>
    ? [unknown]
    : Alternatives<S extends `${infer Type} = ${string}` ? Type : S>;

type Unboxed<R> = R extends [infer T] ? T : unknown;

type Alternatives<S extends string> = S extends `${infer First}|${infer Rest}`
  ? Alternative<Trimmed<First>> | Alternatives<Rest>
  : Alternative<Trimmed<S>>;

type Alternative<S extends string> = S extends TypeName
  ? [NamedTypes[S]]
  : S extends `${'(' | '['}${infer Rest}`
    ? Range<Rest>
    : S extends `${infer Item}[${infer Rest}`
      ? Lists<Scalar<Item>, `[${Rest}`>
      : Scalar<S>;

type Scalar<S extends string> = S extends TypeName
  ? [NamedTypes[S]]
  : S extends `${infer Name} ${infer Bounds}`
    ? Bounded<Name, Trimmed<Bounds>>
    : S extends `${'str' | 'string'}${Count}`
      ? [string]
      : `'${S}' is not a type`;

type Bounded<Name extends string, Bounds extends string> = Name extends BoundedName
  ? Bounds extends Interval<Name extends 'str' | 'string' ? Count : `${number}`>
    ? [NamedTypes[Name]]
    : `'${Bounds}' is not a bound: write 1..9, 1.. or ..9, or ' = ' before a default`
  : Scalar<Name> extends string
    ? Scalar<Name>
    : `'${Name}' takes no bounds, and a default follows ' = '`;

type BoundedName = 'str' | 'string' | 'bigint' | 'int' | 'integer' | FloatName;
type FloatName = 'float' | 'num' | 'numeric' | 'number';
type Interval<End extends string> = `${End}..${End}` | `${End}..` | `..${End}`;
type Count = `${bigint}`;

/** `S` is what follows the opening bracket. No list has a `)`, so that end is tried first. */
type Range<S extends string> = S extends `${infer Ends})${infer Rest}`
  ? Lists<RangeEnds<Ends>, Rest>
  : S extends `${infer Ends}]${infer Rest}`
    ? Lists<RangeEnds<Ends>, Rest>
    : RangeFault;

type RangeEnds<S extends string> = S extends `${infer Min},${infer Max}`
  ? Trimmed<Min> | Trimmed<Max> extends `${number}` | `${'' | '-' | '+'}Infinity`
    ? [number]
    : RangeFault
  : RangeFault;

type RangeFault = 'A range has two numbers, as in (0, 120] or [0, Infinity)';

/** Wraps a reading in one list for each pair of brackets in `S`. */
type Lists<Item, S extends string> = S extends ''
  ? Item
  : Item extends [infer T]
    ? S extends `[${infer Length}]${infer Rest}`
      ? Lists<List<T, Length>, Rest>
      : ListFault<S>
    : Item;

type List<T, Length extends string> = Length extends SmallLength
  ? [Tuple<T, Length>]
  : Length extends '' | Count | Interval<Count>
    ? [T[]]
    : ListFault<`[${Length}]`>;

type ListFault<S extends string> = `'${S}' is not a list: write [], [2] or [1..10]`;
type SmallLength = `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10}`;

type Tuple<T, Length, Items extends T[] = []> = `${Items['length']}` extends Length
  ? Items
  : Tuple<T, Length, [...Items, T]>;

type Trimmed<S extends string> = S extends ` ${infer Rest}`
  ? Trimmed<Rest>
  : S extends `${infer Rest} `
    ? Trimmed<Rest>
    : S;
