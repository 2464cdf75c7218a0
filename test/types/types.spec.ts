import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const root = join(import.meta.dirname, '../..');
const fixtureFolder = join(import.meta.dirname, 'fixtures');
const fixtures = readdirSync(fixtureFolder).filter((name) => name.endsWith('.ts'));

const options: ts.CompilerOptions = {
  strict: true,
  declaration: true,
  emitDeclarationOnly: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  rootDir: root,
  paths: {
    'nestjs-needs': [join(root, 'src/index.ts')],
    'nestjs-needs/*': [join(root, 'src/*.ts')],
  },
};

const hovers = [
  [
    "scheme({ id: 'int', tags_: 'str[]', at: { xy: 'float[2]', z_: 'int|null' } })",
    '{ id: number; at: { xy: [number, number]; z?: number | null | undefined; }; tags?: string[] | undefined; }',
  ],
  ["scheme({ id: 'int', at: { day: 'date' } })", '{ id: number; at: { day: Date; }; }'],
  ["scheme.list({ id: 'int' })", '{ id: number; }[]'],
  ["scheme.tuple(['int', { id: 'int' }])", '[number, { id: number; }]'],
  ["scheme({ a: 'int', b: 'str' }).pick('a')", '{ a: number; }'],
  ["scheme({ a: 'int', b: 'str' }).omit('a')", '{ b: string; }'],
  ["scheme({ a: 'int' }).partial()", '{ a?: number | undefined; }'],
  [
    "scheme({ a: { b: 'int' } }).including({ a: { c: 'str' }, d: 'bool' })",
    '{ a: { b: number; c: string; }; d: boolean; }',
  ],
];

const faults = [
  ["{ id: 'int', name: 'strng' }", 'name', `Did you mean '"string"'?`],
  ["{ place: { id: 'int', city_: 'txt|null' } }", 'city_', "'txt' is not a type"],
  ["{ trim: (value) => value, age: 'itn' }", 'age', "'itn' is not a type"],
  ["{ either: [['int', 'boool']] }", "'boool'", `Did you mean '"bool"'?`],
  ["{ age: 'int 1-5' }", 'age', 'write 1..9, 1.. or ..9'],
  ["{ on: 'bool true' }", 'on', "a default follows ' = '"],
  ["{ ids: 'int[x]' }", 'ids', 'write [], [2] or [1..10]'],
  ["{ tags: ['str'] }", 'tags', "write 'str[]'"],
  ["{ rows: [{ id: 'int' }] }", 'rows', 'use scheme.list(item)'],
  ["{ id: 'int', id_: 'int' }", 'id', 'with and without a trailing _'],
  ["{ key: 'str?' }", 'key', 'end the key with _'],
  ["{ key: 'int 1..5[]?' }", 'key', 'end the key with _'],
  ["{ key: 'int[-1]' }", 'key', 'is not a length'],
  ["{ key: 'int[1.5]' }", 'key', 'is not a length'],
  ["{ key: 'int[3..2]' }", 'key', 'lower bound first'],
  ["{ key: 'str 1.5..3' }", 'key', 'is not a length'],
  ["{ key: 'email -1..' }", 'key', 'is not a length'],
  ["{ key: 'str-1' }", 'key', 'is not a type'],
  ["{ key: 'int 10..9' }", 'key', 'lower bound first'],
  ["{ key: 'str 1..0' }", 'key', 'lower bound first'],
  ["{ key: 'int 5..-7' }", 'key', 'lower bound first'],
  ["{ key: 'int 21..19' }", 'key', 'lower bound first'],
  ["{ key: 'int -1..-2' }", 'key', 'lower bound first'],
  ["{ key: 'int 1..-2' }", 'key', 'lower bound first'],
  ["{ key: '(5, 1]' }", 'key', 'lower bound first'],
  ["{ key: 'bigint 0..1.5' }", 'key', 'write plain digits'],
  ["{ key: 'decimal2 0..1e3' }", 'key', 'write plain digits'],
  ["{ key: 'unixtime 0..' }", 'key', 'takes no bounds'],
  ["{ key: 'trim' }", 'key', 'goes before str or a format'],
  ["{ key: 'trim int' }", 'key', 'goes before str or a format'],
  ["{ key: 'lower decimal' }", 'key', 'goes before str or a format'],
  ["{ key: 'str trim' }", 'key', 'go first'],
  ["{ key: 'lower trim upper str' }", 'key', 'only one of lower and upper'],
  ["{ key: 'trim trim str' }", 'key', 'at most once'],
  ["{ key: 'int 1..9 = ten' }", 'key', 'is not a number'],
  ["{ key: 'bool = maybe' }", 'key', 'is not true or false'],
  ["'itn[]'", "'itn[]'", "'itn' is not a type"],
];

/** Each expression above is a file of its own, which exists only in memory. */
const snippets = [
  ...hovers.map(([built]) => `${built}.parse({})`),
  ...faults.map(([definition]) => `scheme(${definition})`),
];
const pathOf = (snippet: string) => join(fixtureFolder, `snippet-${snippets.indexOf(snippet)}.ts`);

function createProgram() {
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => {
    const snippet = snippets.find((text) => pathOf(text) === path);
    return snippet ? `import { scheme } from 'nestjs-needs';\n${snippet};` : ts.sys.readFile(path);
  };
  const paths = [...fixtures.map((name) => join(fixtureFolder, name)), ...snippets.map(pathOf)];
  return ts.createProgram(paths, options, host);
}

const program = createProgram();
const sourceAt = (path: string) => program.getSourceFile(path)!;
const messageOf = ({ messageText }: ts.Diagnostic) =>
  ts.flattenDiagnosticMessageText(messageText, '\n');

describe.each(fixtures)('%s', (name) => {
  const source = sourceAt(join(fixtureFolder, name));

  it('compiles, apart from the lines that it expects to be refused', () => {
    const errors = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
      ...program.getDeclarationDiagnostics(source),
    ].map((error) => {
      const { line } = source.getLineAndCharacterOfPosition(error.start ?? 0);
      return `${name}:${line + 1} ${messageOf(error)}`;
    });

    expect(errors).toEqual([]);
  });

  // Here TypeScript can reach a type that no entry point exports. In an app it cannot.
  it('has declarations that need nothing but the entry points', () => {
    let declarations = '';
    program.emit(source, (_path, text) => (declarations = text));

    expect(declarations).toContain('export');
    expect(
      declarations.match(/import\("(\.[./]*\/src|nestjs-needs\/\w+)\/.*?"\)\.\w+/g),
    ).toBeNull();
  });
});

describe('in an editor', () => {
  it.each(hovers)('the result of %s hovers as a plain type', (built, shown) => {
    const checker = program.getTypeChecker();
    const statement = sourceAt(pathOf(`${built}.parse({})`)).statements[1];
    const type = checker.getTypeAtLocation((statement as ts.ExpressionStatement).expression);
    const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;

    expect(
      checker.typeToString(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope),
    ).toBe(shown);
  });

  it.each(faults)('%s has one error, on %s', (definition, place, advice) => {
    const source = sourceAt(pathOf(`scheme(${definition})`));
    const errors = program.getSemanticDiagnostics(source).map((error) => ({
      place: source.text.slice(error.start, error.start! + error.length!),
      message: messageOf(error),
    }));

    expect(errors).toEqual([{ place, message: expect.stringContaining(advice) }]);
  });
});
