import { inspect } from 'node:util';
import fc from 'fast-check';
import { scheme, SchemeError, tryCatch } from 'nestjs-needs/core';
import { validatorFor } from '../../src/scheme/validator.js';
import { forbidCodeGeneration } from '../unit/both-paths.js';
import { options, trials } from './cases.js';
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
    ['validates again to itself', { mutators: true, overlaps: true }],
    ['of overlapping alternatives is valid again', { mutators: true, overlaps: false }],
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
