import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';

export const root = join(import.meta.dirname, '../..');

/** The pages whose examples import packages that only the ecosystem tests install. */
export const ECOSYSTEM_PAGES = ['docs/neighbours.md', 'docs/transports.md'];

/** A `ts` block. Blank lines before its code make its line numbers those of its page. */
export interface Example {
  place: string;
  code: string;
}

const options: ts.CompilerOptions = {
  strict: true,
  skipLibCheck: true,
  isolatedModules: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  paths: {
    'nestjs-needs': [join(root, 'src/index.ts')],
    'nestjs-needs/*': [join(root, 'src/*.ts')],
  },
};

const lineAt = (text: string, index: number) => text.slice(0, index).split('\n').length;

export function examplesIn(page: string, markdown: string): Example[] {
  return [...markdown.matchAll(/^ *```(?:ts|typescript)\b.*\n([^]*?)^ *```/gm)].map((block) => {
    const line = lineAt(markdown, block.index);
    return { place: `${page}:${line}`, code: '\n'.repeat(line) + block[1] };
  });
}

/** Compiles the examples as one strict program, and gives a way to ask for the errors of each. */
export function compile(
  examples: Example[],
  folder = import.meta.dirname,
): (example: Example) => string[] {
  const paths = examples.map((_, index) => join(folder, `example-${index}.ts`));
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => examples[paths.indexOf(path)]?.code ?? ts.sys.readFile(path);
  const program = ts.createProgram(paths, options, host);

  return (example) => {
    const source = program.getSourceFile(paths[examples.indexOf(example)]!);
    return [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ].map(({ start = 0, messageText }) => {
      const message = ts.flattenDiagnosticMessageText(messageText, '\n');
      return `line ${lineAt(example.code, start)}: ${message}`;
    });
  };
}

/** The value after `// =>`: its first line, and as many `//` lines as it takes to complete it. */
function claimedValue(comments: string): string {
  let value = '';
  for (const line of comments.split('\n')) {
    value += `${line.replace(/^\s*\/\//, '')}\n`;
    const { diagnostics } = ts.transpileModule(`(${value})`, { reportDiagnostics: true });
    if (diagnostics?.length === 0) break;
  }
  return value;
}

/** Turns each `expression; // => value` into an assertion that also records its line in `met$`. */
function withAssertions(code: string): string {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  let rewritten = 'export const met$ = new Set();';
  let copied = 0;

  source.forEachChild(function visit(node): undefined {
    const claim =
      ts.isExpressionStatement(node) &&
      /^(\s*)\/\/ =>(.*(?:\n *\/\/.*)*)/.exec(code.slice(node.end));
    if (!claim) return node.forEachChild(visit);

    const line = lineAt(code, node.end + claim[1]!.length);
    const assertion = `expect(${node.expression.getText()}).toEqual(${claimedValue(claim[2]!)})`;
    rewritten += `${code.slice(copied, node.getStart())}${assertion}, met$.add(${line});`;
    copied = node.end;
  });
  return rewritten + code.slice(copied);
}

/** Runs an example as an ES module, and gives the lines whose `// =>` was never checked. */
export async function run(example: Example): Promise<number[]> {
  const { code } = example;
  const { met$ } = await load(example);
  const claims = [...code.matchAll(/\/\/\s*=>/g)].map(({ index }) => lineAt(code, index));
  return claims.filter((line) => !met$.has(line));
}

/** Runs an example as an ES module, and gives its exports. */
export async function load({ code }: Example) {
  const folder = mkdtempSync(join(tmpdir(), 'nestjs-needs-docs-'));
  const path = join(folder, 'example.mjs');
  const { outputText } = ts.transpileModule(withAssertions(code), { compilerOptions: options });
  try {
    symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
    writeFileSync(path, outputText);
    return await import(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
