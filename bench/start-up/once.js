// In a fresh process: node once.js <library>. Prints the microseconds of CPU for each step.
import { cpuTime, median } from '../measure.js';
import { COUNTRIES, faultySignUp, signUp, USERNAME } from '../validation/work.js';

/**
 * Each builds a scheme, and gives the function that tells whether input is valid. `n` makes each
 * scheme differ, so that the engine cannot reuse the code of the one before.
 */
const LIBRARIES = {
  'nestjs-needs/core': ({ scheme }, n) => {
    const built = scheme({
      username: USERNAME,
      password: `str 8..${72 + n}`,
      country: COUNTRIES,
      age_: 'int 13..120',
      [`note${n}_`]: 'str',
      address_: { street: 'str 1..100', city: 'str 1..100' },
    });
    return (input) => built.validate(input).ok;
  },
  zod: ({ z }, n) => {
    const built = z.strictObject({
      username: z.string().regex(USERNAME),
      password: z
        .string()
        .min(8)
        .max(72 + n),
      country: z.enum(COUNTRIES),
      age: z.int().min(13).max(120).optional(),
      [`note${n}`]: z.string().optional(),
      address: z
        .strictObject({ street: z.string().min(1).max(100), city: z.string().min(1).max(100) })
        .optional(),
    });
    return (input) => built.safeParse(input).error?.issues === undefined;
  },
};

const name = process.argv[2];
const [valid, faulty] = [signUp(2), faultySignUp(2)];
const start = cpuTime();
const library = await import(name);
const importing = cpuTime() - start;

// Otherwise the first build may pay for collecting what the import left behind.
globalThis.gc();

const builds = Array.from({ length: 200 }, (_, n) => {
  const before = cpuTime();
  const isValid = LIBRARIES[name](library, n);
  if (!isValid(valid)) throw new Error(`${name} refused a valid input`);
  const passing = cpuTime() - before;
  if (isValid(faulty)) throw new Error(`${name} took a faulty input`);
  return { passing, refusing: cpuTime() - before };
});
const later = (step) => median(builds.map((build) => build[step]));
console.log(
  JSON.stringify({
    importing,
    first: builds[0].passing,
    firstRefusing: builds[0].refusing,
    later: later('passing'),
    laterRefusing: later('refusing'),
  }),
);
