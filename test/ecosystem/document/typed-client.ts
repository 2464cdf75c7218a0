import { join } from 'node:path';
import type { INestApplication } from '@nestjs/common';
import ts from 'typescript';
import { textOfRecipes } from '../../docs/recipes.js';
import { documentOf, folderWith, runNode } from './documents.js';

const [, GENERATOR] = /```js\n(\/\/ generate\.mjs[^]*?)```/.exec(textOfRecipes('clients.md'))!;

/**
 * Writes an app's types with the recipe's script, and compiles the files against them. Gives what
 * the default export of `main.ts` makes of the app's URL.
 */
export async function runClient(app: INestApplication, files: Record<string, string>) {
  const folder = folderWith({
    ...files,
    'package.json': '{ "type": "module" }',
    'api.json': JSON.stringify(documentOf(app)),
    'generate.mjs': GENERATOR!,
    'run.js': `import main from './main.js'; console.log(JSON.stringify(await main(process.argv[2])));`,
  });
  expect(await runNode(folder, 'generate.mjs')).toMatchObject({ failed: false, stderr: '' });

  const program = ts.createProgram([join(folder, 'main.ts')], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipDefaultLibCheck: true,
  });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(errors).toEqual([]);
  program.emit();

  const { stdout, stderr } = await runNode(folder, 'run.js', await app.getUrl());
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}
