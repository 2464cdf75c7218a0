import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const root = join(import.meta.dirname, '../..');
const page = readFileSync(join(root, 'docs/exports.md'), 'utf8');
const entryPoints = Object.keys(
  JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).exports,
)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', 'nestjs-needs'));

const fileOf = (entryPoint: string) => join(root, `src/${entryPoint.split('/')[1] ?? 'index'}.ts`);
const program = ts.createProgram(entryPoints.map(fileOf), {
  module: ts.ModuleKind.NodeNext,
  noLib: true,
});

/** An entry point's exports, with `type` before each that is not a value. */
async function exportedBy(entryPoint: string) {
  const values = Object.keys(await import(fileOf(entryPoint)));
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entryPoint))!)!;
  return checker
    .getExportsOfModule(module)
    .map(({ name }) => (values.includes(name) ? name : `type ${name}`));
}

/** The names under an entry point's heading: those in a table's first column or in a list. */
function listedFor(entryPoint: string): string[] {
  const section = page.split(/^## /m).find((text) => text.startsWith(`From \`${entryPoint}\``));
  const places = section?.match(/^\|[^|]*|^[- ] .*/gm) ?? [];
  const names: string[] = places.join('\n').match(/(type )?`[^`]+`/g) ?? [];
  return names.map((name) => name.replaceAll('`', ''));
}

it.each(entryPoints)('docs/exports.md lists what %s exports, and no more', async (entryPoint) => {
  const listed = listedFor(entryPoint);
  if (entryPoint === 'nestjs-needs') listed.push(...listedFor('nestjs-needs/core'));

  expect(listed.toSorted()).toEqual((await exportedBy(entryPoint)).toSorted());
});
