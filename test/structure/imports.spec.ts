import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';

const src = join(import.meta.dirname, '../../src');
const CORE = ['errors', 'rules', 'compiler', 'scheme'];
const NEUTRAL = [...CORE, 'mapping', 'http'];

/** What each folder or entry point may import, beside its own files. */
const ALLOWED = {
  errors: ['sprintf-js'],
  rules: ['errors'],
  compiler: ['errors', 'rules'],
  scheme: ['errors', 'rules', 'compiler', '@standard-schema/spec'],
  mapping: ['errors'],
  http: [...CORE, 'mapping', 'negotiator', 'stacktrace-parser', 'node:'],
  nest: [
    ...NEUTRAL,
    '@nestjs/common',
    '@nestjs/common/constants.js',
    '@nestjs/core',
    'rxjs',
    'node:',
  ],
  express: [...NEUTRAL, 'node:'],
  'core.ts': CORE,
  'express.ts': [...NEUTRAL, 'express'],
  'index.ts': [...NEUTRAL, 'nest', 'core.ts'],
};

const files = readdirSync(src, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'));

/** Each file's imports, those of types included: files of `src`, and the names of packages. */
const imports = new Map(
  files.map((file) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(src, file), 'utf8'), true, true);
    const targets = importedFiles.map(({ fileName }) =>
      fileName.startsWith('.')
        ? posix.join(posix.dirname(file), fileName.replace(/\.js$/, '.ts'))
        : fileName,
    );
    return [file, targets];
  }),
);

function partOf(target: string) {
  if (imports.has(target)) return target.split('/')[0]!;
  return target.startsWith('node:') ? 'node:' : target;
}

describe('imports point one way', () => {
  it('every part of src has a rule', () => {
    expect([...new Set(files.map(partOf))].sort()).toEqual(Object.keys(ALLOWED).sort());
  });

  it.each(Object.entries(ALLOWED))('%s imports only what lies below it', (part, allowed) => {
    const strays = files
      .filter((file) => partOf(file) === part)
      .flatMap((file) =>
        imports
          .get(file)!
          .filter((target) => ![part, ...allowed].includes(partOf(target)))
          .map((target) => `${file} imports ${target}`),
      );
    expect(strays).toEqual([]);
  });
});
