import type { STRING_FORMATS } from '../../rules/formats.js';
import type { TextChange } from '../../rules/text-changes.js';
import type { BoundsProblem, BoundsText, NotInLength } from './bounds-problem.js';

/** The names of the string formats. */
export type FormatName = keyof typeof STRING_FORMATS;

/** What each name in a type string gives. The tables in `reading/type-string.ts` must match. */
export interface NamedTypes extends Record<FormatName, string> {
  int: number;
  integer: number;
  float: number;
  num: number;
  numeric: number;
  number: number;
  bigint: bigint;
  decimal: string;
  bool: boolean;
  boolean: boolean;
  str: string;
  string: string;
  null: null;
  date: Date;
  time: Date;
  datetime: Date;
  timestamp: Date;
  /** Any `Date` is one. The key is never there: it tells `Serialized` that seconds are sent. */
  unixtime: Date & { readonly '~seconds'?: true };
  obj: Record<string, unknown>;
  object: Record<string, unknown>;
  any: unknown;
}

/** A type string that is a name alone. */
export type TypeName = keyof NamedTypes;

/** The type that a type string gives; `unknown` for one that is widened or bad. */
export type TypeStringOutput<S extends string> = Unboxed<Parsed<S>>;

/** What is wrong with a type string, in words; `never` if nothing is, or if it is widened. */
export type TypeStringProblem<S extends string> = ProblemOf<Parsed<S> | DefaultProblem<S>, S>;

/** What is refused as an enum of one value. `isReservedWord` says why some types are not. */
export type ReservedWord =
  | Exclude<TypeName, 'decimal' | 'unixtime' | 'timestamp'>
  | SizedString
  | `${NumberName | 'bigint' | StringName} ${BoundsText}`;

/** `${bigint}` is digits; `${number}` would let a space in. */
type SizedString = `${StringName}${bigint}`;
type SizedDecimal = `decimal${bigint}`;

type StringName = 'str' | 'string';
type NumberName = 'int' | 'integer' | 'float' | 'num' | 'numeric' | 'number';
/** The names that take bounds. */
export type BoundedName = NumberName | 'bigint' | 'decimal' | StringName | FormatName;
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
      : S extends `${string}?`
        ? 'To make a key optional, end the key with _ and drop the ?'
        : S extends `${infer Item}[${infer Rest}`
          ? Lists<Alternative<Item>, `[${Rest}`>
          : S extends `${infer Name} ${infer Rest}`
            ? Name extends TextChange
              ? Changed<Name, Trimmed<Rest>>
              : Bounded<Name, Rest>
            : Sized<S>;

type Sized<S extends string> = S extends `${string}-${string}`
  ? `'${S}' is not a type`
  : S extends SizedString | SizedDecimal
    ? Box<string>
    : S extends TextChange
      ? ChangeProblem<S>
      : `'${S}' is not a type`;

type Changed<
  Change extends string,
  Rest extends string,
> = ` ${Rest}` extends `${string} ${Change extends 'trim' ? 'trim' : 'lower' | 'upper'} ${string}`
  ? 'Write trim at most once, and only one of lower and upper'
  : Rest extends `${StringName | FormatName | TextChange}${string}`
    ? Alternative<Rest>
    : ChangeProblem<Change>;

type ChangeProblem<Change extends string> =
  `'${Change}' goes before str or a format, as in '${Change} str 1..80'`;

type Bounded<Name extends string, Rest extends string> = Name extends BoundedName | SizedDecimal
  ? Rest extends BoundsText
    ? Unless<
        BoundsProblem<Rest, NotInBounds<Name>>,
        Name extends TypeName ? Box<NamedTypes[Name]> : Sized<Name>
      >
    : [Name, Rest] extends [NumberName, InfiniteBounds]
      ? Box<number>
      : Rest extends `${string}${TextChange}`
        ? "trim, lower and upper go first, as in 'trim str'"
        : `'${Rest}' is not a bound: write 1..9, 1.. or ..9, or ' = ' before a default`
  : Name extends TypeName | SizedString
    ? `'${Name}' takes no bounds, and a default follows ' = '`
    : `'${Name} ${Rest}' is not a type`;

/** The characters that TypeScript takes in a number, and this name does not take in a bound. */
type NotInBounds<Name> = Name extends NumberName
  ? 'x'
  : Name extends StringName | FormatName
    ? NotInLength
    : 'x' | 'e' | ' ' | (Name extends 'bigint' ? '.' : never);

type Unless<Problem, Otherwise> = [Problem] extends [never] ? Otherwise : Problem;

/** Only a lone number or boolean has a default that is cheap to judge. */
type DefaultProblem<S extends string> = S extends `${infer Type} = ${infer Default}`
  ? Type extends 'bool' | 'boolean'
    ? Lowercase<Trimmed<Default>> extends BooleanText
      ? never
      : `The default '${Default}' is not true or false`
    : Default extends `${number}`
      ? never
      : Alternatives<Type> extends Box<number>
        ? `The default '${Default}' is not a number`
        : never
  : never;

type BooleanText = 'true' | 't' | '1' | 'yes' | 'on' | 'false' | 'f' | '0' | '-1' | 'no' | 'off';

/** `S` is what follows the opening bracket. No list has a `)`, so that end is tried first. */
type Range<S extends string> = S extends `${infer Ends})${infer Rest}`
  ? Lists<RangeEnds<Ends>, Rest>
  : S extends `${infer Ends}]${infer Rest}`
    ? Lists<RangeEnds<Ends>, Rest>
    : RangeProblem;

type RangeEnds<S extends string> = S extends `${infer Min},${infer Max}`
  ? Trimmed<Min> | Trimmed<Max> extends `${number}` | `${'' | '-' | '+'}Infinity`
    ? Unless<BoundsProblem<`${Trimmed<Min>}..${Trimmed<Max>}`, 'x'>, Box<number>>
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
  : Length extends ''
    ? Box<T[]>
    : Length extends `${number}` | BoundsText
      ? Unless<
          BoundsProblem<Length extends BoundsText ? Length : `..${Length}`, NotInLength>,
          Box<T[]>
        >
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
