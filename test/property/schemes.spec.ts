import { inspect } from 'node:util';
import fc from 'fast-check';
import { scheme, SchemeError, tryCatch } from 'nestjs-needs/core';
import { validatorFor } from '../../src/compiler/validator.js';
import { forbidCodeGeneration } from '../unit/both-paths.js';
import { unhandledAfter } from '../unit/unhandled.js';
import { CONDUCTS, options, trials } from './cases.js';
import { runs } from './runs.js';

const sources = fc.constantFrom('json', 'json', 'query', 'form', 'headers', 'params' as const);

/** Jest's own equality is misled by an own key named `constructor`. */
const shown = (value) => inspect(value, { depth: null, sorted: true });

/** Code may be generated as late as the first run of each kind, so every step goes through this. */
function withoutCodeGeneration<T>(step: () => T): T {
  const spy = forbidCodeGeneration();
  try {
    return step();
  } finally {
    spy.mockRestore();
  }
}

/** The result of a run that does not wait, or the error that says it had to. */
function runAtOnce(validator, input) {
  const outcome = tryCatch(() => validator.run(input));
  if (outcome.ok) return outcome.value;
  if (outcome.error instanceof SchemeError) return outcome.error.message;
  throw outcome.error;
}

describe('over random schemes and inputs', () => {
  it('both paths agree, and neither throws or changes its input', async () => {
    const verdicts = { true: 0, false: 0 };
    await fc.assert(
      fc.asyncProperty(trials(), options, sources, async ({ build, inputs }, settings, source) => {
        const generated = validatorFor(scheme(build(), settings), source);
        const interpreter = withoutCodeGeneration(() =>
          validatorFor(scheme(build(), settings), source),
        );
        for (const input of inputs) {
          const before = shown(input);
          const result = await generated.runAsync(input);
          const interpreted = await withoutCodeGeneration(() => interpreter.runAsync(input));
          expect(shown(interpreted)).toBe(shown(result));
          const atOnce = withoutCodeGeneration(() => runAtOnce(interpreter, input));
          expect(shown(runAtOnce(generated, input))).toBe(shown(atOnce));
          expect(shown(input)).toBe(before);
          verdicts[`${result.ok}`]++;
        }
      }),
      runs(1000),
    );
    // Agreement would mean little if nearly all inputs went one way.
    expect(
      Math.min(verdicts.true, verdicts.false) / (verdicts.true + verdicts.false),
    ).toBeGreaterThan(0.2);
  });

  // The first alternative that fits wins: `bool|int` gives 1 for '01', and then true for 1.
  it.each([
    ['validates again to itself', { mutators: true, jsonText: true, overlaps: true }],
    [
      'of overlapping alternatives is valid again',
      { mutators: true, jsonText: true, overlaps: false },
    ],
  ])('a valid output %s', (_, without) => {
    fc.assert(
      fc.property(trials(without), options, ({ build, inputs }, { strict, coerce, fractions }) => {
        const subject = scheme(build(), { strict, coerce, fractions });
        for (const first of inputs.map((input) => subject.validate(input)).filter(({ ok }) => ok)) {
          const second = subject.validate((first as { value: unknown }).value);
          const compared = without.overlaps ? [second, first] : [second.ok, first.ok];
          expect(shown(compared[0])).toBe(shown(compared[1]));
        }
      }),
      runs(500),
    );
  });
});

describe("whatever the app's code does", () => {
  const failure = new Error("the app's own");
  const conducts = fc.array(fc.constantFrom('returns', 'waits', ...Object.keys(CONDUCTS)), {
    minLength: 1,
    maxLength: 6,
  });
  let script: string[] = [];
  let calls: string[] = [];

  function appCode(value) {
    const conduct = script[calls.length % script.length]!;
    calls.push(`${conduct}: ${shown(value)}`);
    return CONDUCTS[conduct](value, failure);
  }

  /** How a check ended, and each call that it made. It fails for a promise that was abandoned. */
  async function record(check) {
    calls = [];
    let end;
    const unhandled = await unhandledAfter(async () => {
      try {
        end = await check();
      } catch (error) {
        if (error !== failure && !(error instanceof SchemeError)) throw error;
        end = error;
      }
    });
    expect(unhandled).toEqual([]);
    return { end, calls };
  }

  it('no promise is abandoned, nothing runs after an error, and both paths make the same calls', async () => {
    const ends = new Set();
    await fc.assert(
      fc.asyncProperty(
        trials({}, appCode),
        conducts,
        sources,
        fc.constantFrom('run', 'runAsync'),
        async ({ build, inputs }, chosen, source, method) => {
          script = chosen;
          const generated = validatorFor(scheme(build()), source);
          const interpreter = withoutCodeGeneration(() => validatorFor(scheme(build()), source));
          for (const input of inputs) {
            const first = await record(() => generated[method](input));
            const second = await record(() =>
              withoutCodeGeneration(() => interpreter[method](input)),
            );
            expect([second.calls, shown(second.end.message ?? second.end)]).toEqual([
              first.calls,
              shown(first.end.message ?? first.end),
            ]);
            const errorAt = first.calls.findIndex((call) =>
              /^[a-z ]*(?:throws|rejects):/.test(call),
            );
            expect(errorAt).toBe(
              first.end === failure || errorAt !== -1 ? first.calls.length - 1 : -1,
            );
            expect(errorAt === -1 || first.end instanceof Error).toBe(true);
            ends.add(first.end.ok ?? first.end.name);
          }
        },
      ),
      runs(400),
    );
    expect(ends).toEqual(new Set([true, false, 'Error', 'SchemeError']));
  });

  it('an alternative that repeats a failed one makes no call of its own', async () => {
    await fc.assert(
      fc.asyncProperty(trials({}, appCode), conducts, async ({ build, inputs }, chosen) => {
        script = chosen;
        const shared = { value: scheme(build()), absent: 'int' };
        const [twice, thrice] = [2, 3].map((length) =>
          scheme([Array.from({ length }, () => ({ ...shared }))]),
        );
        const once = scheme([[shared, 'obj']]);
        for (const value of inputs) {
          const { calls: expected } = await record(() => once.validateAsync({ value }));
          for (const repeated of [twice!, thrice!]) {
            expect((await record(() => repeated.validateAsync({ value }))).calls).toEqual(expected);
          }
        }
      }),
      runs(300),
    );
  });
});
