import fc from 'fast-check';
import { scheme } from 'nestjs-needs/core';
import { z } from 'zod';

/** A random definition, with inputs that mostly fit it. */
export interface Case {
  /** Builds it anew, as a scheme keeps what it has compiled. */
  build: () => unknown;
  text: string;
  input: fc.Arbitrary<unknown>;
}

/** The kinds of definition that a property does not hold for, and so leaves out. */
export interface Without {
  mutators?: boolean;
  /** Alternatives of which one can convert what another gave, such as `bool|int`. */
  overlaps?: boolean;
  /** `scheme.json`, whose text neither a JSON Schema checks nor its output is. */
  jsonText?: boolean;
  records?: boolean;
  /** `strict: 'keep'`. */
  keptKeys?: boolean;
  /** Types that take more than a JSON Schema can say. */
  types?: readonly unknown[];
}

/** The function that stands for every mutator and refinement of a definition. */
type AppCode = (value: unknown) => unknown;

const KEYS = ['a', 'b', 'Id', 'a.b', '0', 'constructor', 'toString', '"; //', '__proto__'];
const key = fc.constantFrom(...KEYS);
const oddText = fc.constantFrom('', ' ', 'null', '01', '1.5', '1,2', '-0', 'yes', '😀😀', 'a', 'b');
const junk = fc.oneof(
  oddText,
  fc.jsonValue({ maxDepth: 1 }),
  fc.constantFrom(undefined, null, [], {}),
);
const orText = <T>(values: fc.Arbitrary<T>) => fc.oneof(values, values, values.map(String));
const small = fc.integer({ min: -3, max: 12 });
const day = fc.date({ noInvalidDate: true, min: new Date(0), max: new Date('2100-01-01') });

const padded = (texts: fc.Arbitrary<string>) =>
  fc.oneof(
    texts,
    texts.map((text) => ` ${text}\n`),
  );
const amount = orText(fc.integer({ min: -2000, max: 12_000 }).map((number) => number / 1000));

/** Types whose JSON Schema takes all that they give, but cannot say all that they take or refuse. */
export const LOOSELY_DESCRIBED: [string, fc.Arbitrary<unknown>][] = [
  ['trim str 1..3', padded(fc.string({ maxLength: 4 }))],
  ['trim upper str = none', padded(fc.string({ unit: 'binary', maxLength: 3 }))],
  ['trim lower email ..30|null', fc.option(padded(fc.mixedCase(fc.emailAddress())))],
  ['decimal', fc.oneof(amount, orText(fc.double()))],
  ['decimal2 -1..9.99', amount],
];

/** JSON cannot carry what this takes. */
export const FILE = scheme.file({ max: 2, types: ['image/*'] });
const file = fc
  .tuple(fc.string({ maxLength: 3 }), fc.constantFrom('a', ''), fc.constantFrom('image/png', ''))
  .map(([content, name, type]) => new File([content], name, { type }));

const SCALARS: [unknown, fc.Arbitrary<unknown>][] = [
  ['int', orText(fc.oneof(fc.integer(), fc.double()))],
  ['int 0..9', orText(small)],
  ['int 1.. = 4', orText(small)],
  ['float', orText(fc.double())],
  ['(0, 10]', orText(small)],
  ['bigint', orText(fc.oneof(fc.bigInt(), small))],
  ['bool', orText(fc.boolean())],
  ['bool = false', fc.boolean()],
  ['str', fc.oneof(fc.string(), small)],
  ['str 2..3', fc.string({ unit: 'binary', minLength: 1, maxLength: 4 })],
  ['str[] = []', fc.array(fc.string(), { maxLength: 2 })],
  ['null', fc.constant(null)],
  ['int 0..9|null', fc.option(small)],
  ['null|str', fc.option(oddText)],
  [
    'date',
    fc.oneof(
      day,
      day.map((date) => date.toISOString()),
      day.map(String),
    ),
  ],
  ['isodate', day.map((date) => date.toISOString().slice(0, 10))],
  ['uuid', fc.uuid()],
  ['ipv4', fc.ipV4()],
  ['email', fc.emailAddress()],
  ['ipv4 9..13', fc.ipV4()],
  ['unixtime', orText(fc.oneof(fc.integer(), fc.double()))],
  ...LOOSELY_DESCRIBED,
  [FILE, file],
  ['obj', fc.dictionary(key, fc.jsonValue({ maxDepth: 2 }))],
  ['any', fc.jsonValue({ maxDepth: 2 })],
  [/^[ab]+$/g, fc.constantFrom('a', 'ab', 'ba', 'c')],
  [['a', 'b'], fc.constantFrom('a', 'b')],
  [scheme.enum({ A: 0, B: 'b', 0: 'A' }), fc.constantFrom(0, '0', 'b', 'A')],
  [scheme.list('int', { unique: true }), fc.array(orText(small), { maxLength: 4 })],
  [
    scheme.list({ a: 'int', b_: 'bool' }, { unique: true }),
    fc.array(fc.record({ b: fc.boolean(), a: fc.nat(1) }, { requiredKeys: ['a'] }), {
      maxLength: 3,
    }),
  ],
  [
    scheme.list('int', { separator: ';' }),
    fc.oneof(fc.array(small), fc.constantFrom('1; 2', '1;')),
  ],
  [scheme.chain('str 2..', /^[ab]+$/, 'str ..3'), fc.constantFrom('a', 'ab', 'abab', 'cc')],
  [scheme.chain('float = 2', 'int 1..5'), orText(small)],
  [[1, true, null], fc.constantFrom(1, '1', true, 'true', null)],
];

const MUTATORS = [
  (value) => value,
  (value) => (typeof value === 'string' ? value.length : undefined),
  (value) => Promise.resolve(value === 0 ? new Error('zero') : [value]),
];

/** What the app's code may do. Each is given the value, and an error of the app's own. */
export const CONDUCTS = {
  returns: (value) => value,
  refuses: () => undefined,
  throws: (_, failure) => {
    throw failure;
  },
  waits: (value) => Promise.resolve(value),
  'waits and refuses': () => Promise.resolve(undefined),
  rejects: (_, failure) => Promise.reject(failure),
  'waits and rejects': async (_, failure) => {
    await Promise.resolve();
    throw failure;
  },
};

export const options = fc.record(
  {
    strict: fc.constantFrom(true, false, 'keep' as const),
    coerce: fc.boolean(),
    fractions: fc.constantFrom('floor' as const, 'reject' as const),
    emails: fc.constantFrom('rfc' as const, 'everyday' as const),
    nulls: fc.constantFrom('reject' as const, 'drop' as const),
    maxIssues: fc.integer({ min: 1, max: 4 }),
    maxDepth: fc.integer({ min: 2, max: 6 }),
    maxItems: fc.integer({ min: 2, max: 6 }),
  },
  { requiredKeys: [] },
);

/** A value as JSON, with a bigint as its digits. */
export const jsonText = (value) =>
  JSON.stringify(value ?? null, (_, it) => (typeof it === 'bigint' ? String(it) : it));

function made(text: string, build: Case['build'], fitting: Case['input']): Case {
  return {
    text,
    build,
    input: fc.oneof({ arbitrary: fitting, weight: 12 }, { arbitrary: junk, weight: 1 }),
  };
}

function objectCase(fields: [string, Case, boolean][]): Case {
  const definition = () =>
    Object.fromEntries(
      fields.map(([name, { build }, optional]) => [
        name,
        optional ? scheme.optional(build()) : scheme.field(build(), { optional }),
      ]),
    );
  const entries = fields.map(([name, { input }, optional]) =>
    (optional ? fc.oneof(input, input, fc.constantFrom(undefined, undefined, null)) : input).map(
      (value) => [name, value],
    ),
  );
  const extra = fc
    .option(fc.tuple(key, junk), { nil: [], freq: 2 })
    .chain((entry) => fc.constantFrom([], entry));
  const input = fc
    .tuple(extra, ...entries)
    .map((all) => Object.fromEntries(all.filter(([, value]) => value !== undefined)));
  const text = fields.map(
    ([name, field, optional]) => `${name}${optional ? '?' : ''}: ${field.text}`,
  );
  return made(`{ ${text.join(', ')} }`, definition, input);
}

function recordCase({ text, build, input }: Case): Case {
  const records = fc.dictionary(key, input, { maxKeys: 3 });
  return made(`record(${text})`, () => scheme.record(build()), records);
}

function recursiveCase({ text, build, input }: Case): Case {
  const definition = () => {
    const link = scheme({ value: build(), next_: scheme.lazy((): unknown => link) });
    return link;
  };
  const links = fc
    .array(input, { minLength: 1, maxLength: 4 })
    .map((values) =>
      values.reduce((next, value) => (next ? { value, next } : { value }), undefined),
    );
  return made(`links(${text})`, definition, links);
}

const textOf = (type) => (type['~scheme'] ? JSON.stringify(type.toJsonSchema()) : String(type));

function cases(without: Without, appCode?: AppCode): fc.Arbitrary<Case> {
  const scalars = SCALARS.filter(([type]) => !without.types?.includes(type)).map(([type, input]) =>
    made(textOf(type), () => type, input),
  );
  const { any } = fc.letrec<{ any: Case }>((tie) => {
    const inner = tie('any');
    const several = fc.array(inner, { minLength: 2, maxLength: 3 });
    const texts = (all: Case[]) => all.map(({ text }) => text).join(', ');
    const fields = fc.uniqueArray(fc.tuple(key, inner, fc.boolean()), {
      selector: ([name]) => name,
      maxLength: 4,
    });
    const choiceOf = (all: Case[]) =>
      made(
        `[[${texts(all)}]]`,
        () => [all.map(({ build }) => build())],
        fc.oneof(...all.map(({ input }) => input)),
      );
    const tagged = (branch: Case, tag: number) =>
      objectCase([
        ['tag', made(`[${tag}]`, () => [tag], fc.constant(tag)), false],
        ['value', branch, false],
      ]);
    const composites = [
      fields.map(objectCase),
      fields.map(objectCase),
      inner.map(({ text, build, input }) =>
        made(
          `list(${text})`,
          () => scheme.list(build(), { max: 3 }),
          fc.oneof(fc.array(input, { maxLength: 4 }), input),
        ),
      ),
      several.map((all) =>
        made(
          `tuple(${texts(all)})`,
          () => scheme.tuple(all.map(({ build }) => build())),
          fc.tuple(...all.map(({ input }) => input)),
        ),
      ),
      ...(without.records ? [] : [inner.map(recordCase)]),
      inner.map(recursiveCase),
      inner.map(({ text, build, input }) =>
        made(`chain(${text}, any)`, () => scheme.chain(build(), 'any').named('Step'), input),
      ),
      inner.map(({ text, build, input }) =>
        made(`chain(any, ${text})`, () => scheme.chain('any', scheme(build())), input),
      ),
      several.map((all) => choiceOf(all.map(tagged))),
      fc
        .tuple(inner, fc.constantFrom(true, false, without.keptKeys ? false : ('keep' as const)))
        .map(([{ text, build, input }, strict]) =>
          made(`scheme(${text}, strict: ${strict})`, () => scheme(build(), { strict }), input),
        ),
    ];
    const rival = (branch: Case, name: string) =>
      objectCase([
        ['value', branch, false],
        [name, made('int', () => 'int', small), false],
      ]);
    if (!without.jsonText) {
      composites.push(
        inner.map(({ text, build, input }) =>
          made(`json(${text})`, () => scheme.json(build()), fc.oneof(input, input.map(jsonText))),
        ),
      );
    }
    if (!without.overlaps) {
      composites.push(
        several.map(choiceOf),
        inner.map((it) => choiceOf([rival(it, 'a'), rival(it, 'b')])),
      );
    }
    if (appCode) {
      composites.push(
        inner.map(({ text, build, input }) =>
          made(`chain(${text}, code)`, () => scheme.chain(build(), appCode), input),
        ),
        inner.map(({ text, build, input }) =>
          made(
            `refined(${text}, code)`,
            () =>
              scheme(build())
                .refine(appCode)
                .refine((value) => appCode(value)),
            input,
          ),
        ),
        inner.map(({ text, input }) =>
          made(`zod(code) for ${text}`, () => z.any().refine(appCode), input),
        ),
      );
    } else if (!without.mutators) {
      composites.push(
        fc
          .tuple(inner, fc.constantFrom(...MUTATORS))
          .map(([{ text, build, input }, mutator]) =>
            made(`chain(${text}, ${String(mutator)})`, () => scheme.chain(build(), mutator), input),
          ),
        inner.map(({ text, build, input }) =>
          made(`refined(${text})`, () => scheme(build()).refine((value) => value !== 1), input),
        ),
      );
    }
    return {
      any: fc.oneof(
        { maxDepth: 3, depthIdentifier: 'case' },
        fc.constantFrom(...scalars),
        fc.oneof(...composites),
        fc.oneof(...composites),
      ),
    };
  });
  return any;
}

/** A definition, and several inputs for it. */
export function trials(without: Without = {}, appCode?: AppCode) {
  return cases(without, appCode).chain(({ text, build, input }) =>
    fc.array(input, { minLength: 5, maxLength: 5 }).map((inputs) => ({
      build,
      inputs,
      [fc.toStringMethod]: () => `${text} given ${fc.stringify(inputs)}`,
    })),
  );
}
