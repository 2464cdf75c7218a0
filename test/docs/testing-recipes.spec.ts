import 'reflect-metadata';
import { compile, load } from './examples.js';
import { recipesIn } from './recipes.js';

const examples = recipesIn('testing.md').map(({ place, code }) => ({
  place,
  code: `/// <reference types="jest" />${code}`,
}));
const errorsOf = compile(examples);

it.each(examples)('the example at $place compiles', (example) => {
  expect(errorsOf(example)).toEqual([]);
});

// The examples are tests, which join this file's as they load.
for (const example of examples) await load(example);
