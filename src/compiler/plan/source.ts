/** Where input came from. */
export type Source = 'json' | 'form' | 'query' | 'params' | 'headers' | 'env';

/** How one source's input differs from JSON. */
export interface SourceRules {
  /** All values are text, so they are always converted. */
  readonly isText?: boolean;
  /** `''` is a field left blank. */
  readonly hasBlanks?: boolean;
  /** `a[b]` and `a.b` spell nesting. */
  readonly nests?: boolean;
  /** `ok=0&ok=1` is a ticked checkbox and its hidden twin. */
  readonly hasCheckboxes?: boolean;
  /** A list is the segments of a path that a wildcard matched. */
  readonly hasWildcards?: boolean;
  /** `1,2` is a list. */
  readonly splitsCommas?: boolean;
  /** `a,b` is one too, as there is no other way to write a list. */
  readonly splitsAnyText?: boolean;
  /** `''` is absent, even where the definition takes it. */
  readonly dropsBlanks?: boolean;
  /** Others add keys that the client has no say in. */
  readonly isNeverStrict?: boolean;
  /** Names match in any case. */
  readonly ignoresCase?: boolean;
}

/** The rules of each source. */
export const SOURCES: Readonly<Record<Source, SourceRules>> = {
  json: {},
  form: { isText: true, hasBlanks: true, nests: true, hasCheckboxes: true },
  query: { isText: true, hasBlanks: true, nests: true, splitsCommas: true },
  params: { isText: true, hasWildcards: true, isNeverStrict: true },
  headers: {
    isText: true,
    hasBlanks: true,
    splitsCommas: true,
    isNeverStrict: true,
    ignoresCase: true,
  },
  env: { isText: true, dropsBlanks: true, splitsAnyText: true, isNeverStrict: true },
};
