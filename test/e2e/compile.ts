import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as common from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import * as needs from 'nestjs-needs';
import ts from 'typescript';
import * as zod from 'zod';
import * as mappedTypes from '@nestjs/mapped-types';

const swc = createRequire(import.meta.url)('@swc/core');
const modules = {
  '@nestjs/common': common,
  '@nestjs/mapped-types': mappedTypes,
  '@nestjs/swagger': swagger,
  'class-transformer': transformer,
  'class-validator': validator,
  'nestjs-needs': needs,
  zod,
};

/** A whole program, since the metadata that tsc emits depends on the imported types. */
function emittedByTsc(file: string) {
  const program = ts.createProgram([file], {
    module: ts.ModuleKind.CommonJS,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    target: ts.ScriptTarget.ES2023,
    paths: { 'nestjs-needs': [join(import.meta.dirname, '../../src/index.ts')] },
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  });
  let emitted = '';
  program.emit(program.getSourceFile(file), (_name, text) => (emitted = text));
  return emitted;
}

/**
 * Compiles a file of this folder with tsc and with SWC, and gives a loader of its exports. Those are
 * fresh each time, since NeedsModule rewrites a controller's metadata.
 */
export function compileBothWays(name: string) {
  const file = join(import.meta.dirname, name);
  const compiled = {
    tsc: emittedByTsc(file),
    SWC: swc.transformFileSync(file, {
      module: { type: 'commonjs' },
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    }).code,
  };
  return (compiler: string) => {
    const exports = {};
    // oxlint-disable-next-line typescript/no-implied-eval
    new Function('require', 'exports', compiled[compiler])((id) => modules[id], exports);
    return exports as Record<string, common.Type>;
  };
}
