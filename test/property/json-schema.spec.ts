import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { scheme } from 'nestjs-needs/core';
import { FILE, jsonText, LOOSELY_DESCRIBED, options, trials } from './cases.js';
import { runs } from './runs.js';

// `date` reads more spellings than its format names.
const cases = trials({
  mutators: true,
  jsonText: true,
  types: ['date', FILE, ...LOOSELY_DESCRIBED.map(([type]) => type)],
});
const asJson = (input) => JSON.parse(jsonText(input));

describe.each([
  ['draft-2020-12', Ajv2020],
  ['draft-07', Ajv],
] as const)('Ajv, given our JSON Schema in %s', (target, Validator) => {
  it('agrees with us under coerce: false', () => {
    const ajv = addFormats(new Validator({ strictTuples: false, ownProperties: true }));
    fc.assert(
      // Ajv takes no notice of a property named __proto__.
      fc.property(
        cases.filter((trial) => !fc.stringify(trial).includes('__proto__')),
        options,
        ({ build, inputs }, { strict, nulls }) => {
          const subject = scheme(build(), { strict, nulls, coerce: false });
          const schema = subject.toJsonSchema({ target });
          const check = ajv.compile(schema);
          ajv.removeSchema(schema);
          for (const input of inputs.map(asJson)) {
            expect(check(input)).toBe(subject.validate(input).ok);
          }
        },
      ),
      runs(400),
    );
  });

  it.each(LOOSELY_DESCRIBED)('takes what %s gives, and any number that it takes', (type, input) => {
    const ajv = addFormats(new Validator());
    const subject = scheme(type, { coerce: false, emails: 'everyday' });
    const takes = ajv.compile(subject.toJsonSchema({ target }));
    const gives = ajv.compile(subject.toJsonSchema({ target, io: 'output' }));
    fc.assert(
      fc.property(input, (sent) => {
        const result = subject.validate(sent);
        fc.pre(result.ok);
        expect([takes(result.value), gives(result.value)]).toEqual([true, true]);
        expect(typeof sent !== 'number' || takes(sent)).toBe(true);
      }),
      runs(100),
    );
  });
});
