import { compile } from './examples.js';
import { recipeWith } from './recipes.js';

// A generic scheme that lost its types would compile too, so each is given a wrong value.
const mistyped = ['AuthorsController', 'AccountController'].map((name) => {
  const { place, code } = recipeWith('replies.md', name);
  return { place, code: code.replace("name: 'Ada'", 'name: true') };
});
const errorsOf = compile(mistyped);

it.each(mistyped)('the generic scheme at $place keeps the type of its content', (example) => {
  expect(errorsOf(example)).toEqual([expect.stringMatching(/name.*'boolean' is not assignable/s)]);
});
