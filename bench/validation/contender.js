// One library on one kind of work: node contender.js <section> <library> <work>
import assert from 'node:assert/strict';
import { serveSlices } from '../measure.js';
import { runCrowd } from '../shapes/crowd.js';

const [section, library, workName] = process.argv.slice(2);
const { WORK } = await import(`../${section}/work.js`);
const { inputs, scheme = workName, expected, refused, dateKey } = WORK[workName];
const contender = await import(`../${section}/contenders/${library}.js`);
const { verdictOf, [scheme]: validate } = contender;
if (contender.crowdMember) runCrowd(contender);
const nextInputs = inputs();

/** As JSON, since a library may give a class instance, or a key with the value undefined. */
const plain = (value) => JSON.parse(JSON.stringify(value));

for (const [n, input] of nextInputs().slice(0, 100).entries()) {
  const verdict = verdictOf(validate(input), input);
  assert.deepEqual(plain(verdict), plain(expected(n)));
  if (dateKey) assert.ok(verdict.value[dateKey] instanceof Date);
}
for (const input of refused) {
  let isRefused;
  try {
    isRefused = verdictOf(validate(input), input).faults > 0;
  } catch (error) {
    isRefused = error.name === 'NeedsError';
  }
  assert.ok(isRefused, `${library} took ${JSON.stringify(input)}`);
}

serveSlices(validate, nextInputs);
