// Runs after `nest build`, and joins its modules into a few files in each format. Node takes about a
// millisecond to load a module, and `nestjs-needs/core` alone is made of over a hundred.
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { rolldown } from 'rolldown';

const [esm, cjs] = [join('dist', 'esm'), join('dist', 'cjs')];

const SHARED_FILES = [
  // It has to run before sprintf-js loads, and the imports of a file run before its code.
  { name: 'sprintf-globals', test: /sprintf-globals\.js$/ },
  { name: 'core', test: /esm[\\/](?:words|untrusted|options|errors|rules|compiler|scheme)[\\/]/ },
  { name: 'http', test: /esm[\\/](?:request|mapping|failure)[\\/]/ },
];

const modules = await rolldown({
  input: ['index', 'core', 'express', 'locales'].map((name) => join(esm, `${name}.js`)),
  external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
  platform: 'node',
});

async function filesIn(format) {
  const { output } = await modules.generate({
    format,
    chunkFileNames: 'shared-[name].js',
    // Nest and error classes go by the names of classes.
    keepNames: true,
    // Jest cannot run an `import()` in CommonJS.
    dynamicImportInCjs: false,
    minifyInternalExports: false,
    codeSplitting: { groups: SHARED_FILES },
  });
  return output;
}

const bundles = { [esm]: await filesIn('esm'), [cjs]: await filesIn('cjs') };

for (const file of readdirSync(esm, { recursive: true })) {
  if (file.endsWith('.js')) rmSync(join(esm, file));
}
rmSync(cjs, { recursive: true, force: true });
cpSync(esm, cjs, { recursive: true });
writeFileSync(join(cjs, 'package.json'), JSON.stringify({ type: 'commonjs', sideEffects: false }));

for (const [folder, files] of Object.entries(bundles)) {
  for (const { fileName, code } of files) writeFileSync(join(folder, fileName), code);
}
