import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';

const src = join(import.meta.dirname, '../../src');
const GROUND = ['words', 'untrusted', 'options', 'errors'];
const CORE = [...GROUND, 'rules', 'compiler', 'scheme'];
const NEUTRAL = [...CORE, 'request', 'mapping', 'failure'];

/** What each folder or entry point may import, beside its own files. */
const ALLOWED = {
  words: [],
  untrusted: ['words'],
  options: ['untrusted'],
  errors: [...GROUND, 'sprintf-js'],
  rules: GROUND,
  compiler: [...GROUND, 'rules'],
  scheme: [...CORE, '@standard-schema/spec'],
  request: [...CORE, '@fastify/busboy', 'magic-bytes.js', 'node:'],
  mapping: [...GROUND, 'rules'],
  failure: [...GROUND, 'mapping', 'negotiator', 'stacktrace-parser', 'node:'],
  nest: [
    ...NEUTRAL,
    '@nestjs/common',
    '@nestjs/common/constants.js',
    '@nestjs/core',
    // Optional, and loaded only once a RabbitMQ message has failed.
    '@nestjs/microservices',
    'rxjs',
    'node:',
  ],
  express: [...NEUTRAL, 'node:'],
  locales: ['words'],
  'locales.ts': ['words', 'locales'],
  'core.ts': CORE,
  'express.ts': [...NEUTRAL, 'express'],
  'index.ts': [...NEUTRAL, 'nest', 'core.ts'],
};

/** The subfolders of each folder. A file imports from its own, and from those before it. */
const SUBFOLDERS = {
  untrusted: ['.', 'masking'],
  errors: ['base', '.', 'tools', 'registry'],
  compiler: ['tree', 'plan', 'interpreter', 'generator', 'output', '.'],
  scheme: ['types', 'steps', 'reading', 'json-schema', '.'],
  request: ['.', 'multipart'],
  mapping: ['.', 'database'],
  failure: ['view', '.', 'pages', 'formats', 'reply'],
  nest: [
    'internals',
    'errors/service',
    'errors',
    'needs/declared',
    'needs/startup',
    'returns',
    'openapi',
    'needs',
  ],
};

const files = readdirSync(src, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'));

/** Each file's imports, as files of `src` and names of packages, from this form of its text. */
function importsIn(form: (text: string) => string) {
  return new Map(
    files.map((file) => {
      const text = form(readFileSync(join(src, file), 'utf8'));
      const targets = ts
        .preProcessFile(text, true, true)
        .importedFiles.map(({ fileName }) =>
          fileName.startsWith('.')
            ? posix.join(posix.dirname(file), fileName.replace(/\.js$/, '.ts'))
            : fileName,
        );
      return [file, targets];
    }),
  );
}

const imports = importsIn((text) => text);
const valueImports = importsIn((text) => ts.transpile(text, { module: ts.ModuleKind.ESNext }));

function folderOf(target: string) {
  if (imports.has(target)) return target.split('/')[0]!;
  return target.startsWith('node:') ? 'node:' : target;
}

const subfolderOf = (file: string) => file.split('/').slice(1, -1).join('/') || '.';

function straysIn(folder: string, isAllowed: (file: string, target: string) => boolean) {
  return files
    .filter((file) => folderOf(file) === folder)
    .flatMap((file) =>
      imports
        .get(file)!
        .flatMap((target) => (isAllowed(file, target) ? [] : `${file} imports ${target}`)),
    );
}

function circlesIn(graph: Map<string, string[]>) {
  const done = new Set<string>();
  const visit = (file: string, trail: string[]): string[][] => {
    if (trail.includes(file)) return [trail.slice(trail.indexOf(file))];
    if (done.has(file)) return [];
    done.add(file);
    return (graph.get(file) ?? []).flatMap((target) => visit(target, [...trail, file]));
  };
  return files.flatMap((file) => visit(file, []));
}

describe('imports point one way', () => {
  it('every folder and subfolder of src has a rule', () => {
    expect([...new Set(files.map(folderOf))].sort()).toEqual(Object.keys(ALLOWED).sort());
    const isListed = (file) => (SUBFOLDERS[folderOf(file)] ?? ['.']).includes(subfolderOf(file));
    expect(files.filter((file) => !isListed(file))).toEqual([]);
  });

  it.each(Object.entries(ALLOWED))('%s imports only what lies below it', (folder, allowed) => {
    const isAllowed = (_file, target) => [folder, ...allowed].includes(folderOf(target));
    expect(straysIn(folder, isAllowed)).toEqual([]);
  });

  it.each(Object.entries(SUBFOLDERS))('the subfolders of %s keep their order', (folder, order) => {
    const rank = (file) => order.indexOf(subfolderOf(file));
    const isAllowed = (file, target) => folderOf(target) !== folder || rank(target) <= rank(file);
    expect(straysIn(folder, isAllowed)).toEqual([]);
  });

  it("only nest/internals imports Nest's metadata keys", () => {
    const isAllowed = (file, target) =>
      target !== '@nestjs/common/constants.js' || file.startsWith('nest/internals/');
    expect(straysIn('nest', isAllowed)).toEqual([]);
  });

  it('no values are imported in a circle', () => {
    expect(circlesIn(valueImports)).toEqual([]);
  });

  it('types circle only among the parts of BaseError', () => {
    const isOutside = (circle) => circle.some((file) => !file.startsWith('errors/base/'));
    expect(circlesIn(imports).filter(isOutside)).toEqual([]);
  });
});
