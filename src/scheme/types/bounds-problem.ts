/** Bounds with finite ends. */
export type BoundsText = `${number}..${number}` | `${number}..` | `..${number}`;

/** The characters that TypeScript takes in a number, and that no length has. */
export type NotInLength = '-' | '+' | '.' | 'e' | 'x' | ' ';

/** What is wrong with bounds, in words, or `never`. No end may hold one of the `Banned` characters. */
export type BoundsProblem<
  S extends string,
  Banned extends string,
> = S extends `${infer Min}..${infer Max}`
  ? Extract<Min | Max, `${string}${Banned}${string}`> extends infer Bad extends string
    ? [Bad] extends [never]
      ? IsReversed<Min, Max> extends true
        ? `Nothing is within ${S}: put the lower bound first`
        : never
      : `'${Bad}' is not ${NotInLength extends Banned ? 'a length: write a whole number of 0 or more' : 'a bound of this type: write plain digits'}`
    : never
  : never;

/** Most bounds start at 0 or 1, and the checker is spared the comparison of their digits. */
type IsReversed<Min, Max> = Min extends '0' | '1'
  ? Max extends `-${string}` | (Min extends '1' ? '0' : never)
    ? true
    : false
  : AreWholeAndReversed<Min, Max>;

/** Only whole numbers that are written out are compared. */
type AreWholeAndReversed<Min, Max> = Min | Max extends `${bigint}`
  ? `${bigint}` extends Min | Max
    ? false
    : Min extends `-${infer Below}`
      ? Max extends `-${infer MaxBelow}`
        ? Exceeds<MaxBelow, Below>
        : false
      : Max extends `-${string}`
        ? true
        : Exceeds<Min, Max>
  : false;

/** The longer of two runs of digits is the greater. Else the first digit that differs decides. */
type Exceeds<One, Other, SoFar = 'equal'> = One extends `${infer Digit}${infer Rest}`
  ? Other extends `${infer OtherDigit}${infer OtherRest}`
    ? Exceeds<Rest, OtherRest, SoFar extends 'equal' ? DigitExceeds<Digit, OtherDigit> : SoFar>
    : true
  : Other extends ''
    ? SoFar
    : false;

type DigitExceeds<One extends string, Other extends string> = One extends Other
  ? 'equal'
  : '9876543210' extends `${string}${One}${string}${Other}${string}`
    ? true
    : false;
