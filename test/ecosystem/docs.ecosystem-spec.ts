import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, ECOSYSTEM_PAGES, examplesIn, root, run } from '../docs/examples.js';

const examples = ECOSYSTEM_PAGES.flatMap((page) =>
  examplesIn(page, readFileSync(join(root, page), 'utf8')),
);
const errorsOf = compile(examples, join(import.meta.dirname, `nest-${process.env.NEST ?? 12}`));

it.each(examples)('the example at $place compiles and runs', async (example) => {
  expect(errorsOf(example)).toEqual([]);
  expect(await run(example)).toEqual([]);
});
