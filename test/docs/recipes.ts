import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplesIn, load, root, type Example } from './examples.js';

export const textOfRecipes = (page: string) =>
  readFileSync(join(root, 'docs/recipes', page), 'utf8');

export const recipesIn = (page: string) => examplesIn(`docs/recipes/${page}`, textOfRecipes(page));

/** The example on a page of recipes that exports this name. */
export function recipeWith(page: string, name: string): Example {
  const exported = new RegExp(`^export [a-z ]+ ${name}\\b`, 'm');
  const example = recipesIn(page).find(({ code }) => exported.test(code));
  if (!example) throw new Error(`No example in ${page} exports ${name}.`);
  return example;
}

/** Runs that example afresh, and gives all its exports. */
export const loadRecipe = (page: string, name: string) => load(recipeWith(page, name));
