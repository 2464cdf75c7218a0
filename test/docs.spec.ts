import 'reflect-metadata';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { compile, ECOSYSTEM_PAGES, examplesIn, root, run } from './docs/examples.js';
import { brokenLinks } from './docs/links.js';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' }).map(
    (name) => `docs/${name.replaceAll(sep, '/')}`,
  ),
].filter((page) => page.endsWith('.md'));
const textOf = (page: string) => readFileSync(join(root, page), 'utf8');
const exampleOf = (code: string) => examplesIn('page.md', `\`\`\`ts\n${code}\n\`\`\``)[0]!;

// These recipes are files of a client, or tests. Each page has tests of its own.
const RUN_APART = ['docs/recipes/clients.md', 'docs/recipes/testing.md'];

// The guide's blocks are the files of one app, which the package tests build.
const examples = pages
  .filter((page) => !ECOSYSTEM_PAGES.includes(page) && !page.startsWith('docs/guide/'))
  .filter((page) => !RUN_APART.includes(page))
  .flatMap((page) => examplesIn(page, textOf(page)));
const mistyped = exampleOf("import { scheme } from 'nestjs-needs';\nscheme({ age: 'itn' });");
const errorsOf = compile([...examples, mistyped]);

describe.each(examples)('the example at $place', (example) => {
  it('compiles', () => {
    expect(errorsOf(example)).toEqual([]);
  });

  it('runs, and gives the values that it shows', async () => {
    expect(await run(example)).toEqual([]);
  });
});

it.each(pages)('the links of %s lead somewhere', (page) => {
  expect(brokenLinks(join(root, page), textOf(page))).toEqual([]);
});

describe('these checks catch', () => {
  it('a type error', () => {
    expect(errorsOf(mistyped)).toEqual([expect.stringMatching(/^line 3: .*itn/s)]);
  });

  it.each([
    ['a throw', "JSON.parse('{');", 'JSON'],
    ['a wrong value', '1 + 1; // => 3', 'toEqual'],
    ['a wrong value after several lines', '[1, 2]\n  .reverse();\n// => [1, 2]', 'toEqual'],
    ['a wrong value on several lines', '[1, 2]; // => [1,\n//  3]\n// A remark.', 'toEqual'],
  ])('%s', async (_fault, code, message) => {
    await expect(run(exampleOf(code))).rejects.toThrow(message);
  });

  it.each([
    ['follows no expression', 'const sum = 1 + 1; // => 2'],
    ['is never reached', 'function unused() { 1 + 1; // => 2\n}'],
  ])('a value that %s', async (_fault, code) => {
    expect(await run(exampleOf(code))).toEqual([2]);
  });

  it('a link to a missing file or heading', () => {
    const links = ['LICENSE', '#here', 'gone.md', '#gone', 'README.md#gone', 'https://example.com'];
    const markdown = `# Here\n${links.map((link) => `[text](${link})`).join('\n')}`;

    expect(brokenLinks(join(root, 'page.md'), markdown)).toEqual([
      'gone.md',
      '#gone',
      'README.md#gone',
    ]);
  });
});
