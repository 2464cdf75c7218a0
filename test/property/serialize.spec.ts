import { inspect } from 'node:util';
import fc from 'fast-check';
import { scheme } from 'nestjs-needs/core';
import { serializerFor } from '../../src/compiler/serializer.js';
import { forbidCodeGeneration } from '../unit/both-paths.js';
import { FILE, trials } from './cases.js';
import { runs } from './runs.js';

const SECRET = 'hunter2';
const without = { mutators: true, types: [FILE] };
const shown = (value) => inspect(value, { depth: null });
/** With any prototype and order of keys, and with -0 as JSON has it. */
const sorted = (value) =>
  inspect(structuredClone(value), { depth: null, sorted: true, breakLength: Infinity }).replace(
    /-0\b(?!\.)/g,
    '0',
  );
const treeOf = (definition) => scheme(definition)['~tree'];

function onEachPath(build) {
  const generated = serializerFor(treeOf(build()));
  const spy = forbidCodeGeneration();
  try {
    return [generated, serializerFor(treeOf(build()))] as const;
  } finally {
    spy.mockRestore();
  }
}

/** Each input, and what `parse` makes of it, which is more likely to fit. */
function valuesFor(build, inputs) {
  const results = inputs.map((input) => scheme(build()).validate(input));
  return [...inputs, ...results.flatMap((result) => (result.ok ? [result.value] : []))];
}

/** The ways in which a secret comes to be at a place in a value. */
const PLANTINGS = [
  (value) => (isObject(value) ? { ...value, hash: SECRET } : value),
  (value) => (isObject(value) ? { ...value, [SECRET]: 1 } : value),
  (value) => (isObject(value) ? { ...value, toJSON: () => ({ hash: SECRET }) } : value),
  (value) => (isObject(value) ? new Map(Object.entries({ ...value, hash: SECRET })) : value),
  (value) => (Array.isArray(value) ? Object.assign([...value], { toJSON: () => SECRET }) : value),
  (value) => (Array.isArray(value) ? [...value, { hash: SECRET }] : value),
  (value) => ({ hash: SECRET, toJSON: () => (typeof value === 'object' ? 0 : value) }),
  () => ({ toJSON: () => ({ hash: SECRET }) }),
  () => ({ hash: SECRET }),
  () => [{ hash: SECRET }],
  () => Object.assign(new Date(0), { toISOString: () => ({ hash: SECRET }) }),
];

function isObject(value) {
  return typeof value === 'object' && !!value && !Array.isArray(value) && !(value instanceof Date);
}

function planted(value, choices: Iterator<number>) {
  const within = (entry) => planted(entry, choices);
  let copy = Array.isArray(value) ? value.map(within) : value;
  if (isObject(value)) {
    copy = Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, within(entry)]));
  }
  const plant = PLANTINGS[choices.next().value];
  return plant ? plant(copy) : copy;
}

describe('serialising random values by random schemes', () => {
  const choices = fc.infiniteStream(fc.nat(PLANTINGS.length * 2));

  it('never lets a planted secret out, in the value or in a misfit', () => {
    const closed = trials({
      ...without,
      records: true,
      keptKeys: true,
      types: [FILE, 'any', 'obj'],
    });
    let fitting = 0;
    fc.assert(
      fc.property(closed, choices, ({ build, inputs }, stream) => {
        const serializers = onEachPath(build);
        for (const value of valuesFor(build, inputs).map((it) => planted(it, stream))) {
          for (const serialize of serializers) {
            const result = serialize(value);
            expect(shown(result) + JSON.stringify(result)).not.toContain(SECRET);
            if (result.misfits.length === 0 && shown(value).includes(SECRET)) fitting++;
          }
        }
      }),
      runs(400),
    );
    expect(fitting).toBeGreaterThan(200);
  });

  it('both paths agree, give plain JSON, and leave the value as it was', () => {
    fc.assert(
      fc.property(trials(without), choices, ({ build, inputs }, stream) => {
        const [generated, interpreted] = onEachPath(build);
        const values = valuesFor(build, inputs);
        for (const value of [...values, ...values.map((it) => planted(it, stream))]) {
          const before = shown(value);
          const result = generated(value);
          expect(shown(interpreted(value))).toBe(shown(result));
          expect(shown(value)).toBe(before);
          const sent = JSON.parse(JSON.stringify([result.value]));
          expect(sorted(sent)).toBe(sorted([result.value ?? null]));
        }
      }),
      runs(400),
    );
  });

  it('what parse gave is serialised, sent, and parsed to the same again', () => {
    let trips = 0;
    fc.assert(
      fc.property(trials({ ...without, overlaps: true, keptKeys: true }), ({ build, inputs }) => {
        const subject = scheme(build());
        for (const input of inputs) {
          const parsed = subject.validate(input);
          if (!parsed.ok || parsed.value === undefined) continue;
          const sent = JSON.parse(JSON.stringify(subject.serialize(parsed.value)));
          expect(sorted(subject.parse(sent))).toBe(sorted(parsed.value));
          trips++;
        }
      }),
      runs(600),
    );
    expect(trips).toBeGreaterThan(600);
  });

  it('a date is written as toISOString writes it', () => {
    const date = scheme('date');
    const usual = fc.date({ min: new Date('-000001-12-01'), max: new Date('+010000-02-01') });
    const dates = fc.oneof(usual, usual, fc.date()).filter((it) => !Number.isNaN(it.getTime()));
    fc.assert(
      fc.property(dates, (it) => expect(date.serialize(it)).toBe(it.toISOString())),
      runs(5000),
    );
  });
});
