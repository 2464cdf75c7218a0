import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

// In a process of its own, since the bundler's native code does not take objects of Jest's realm.
const SCRIPT = `
  import { build } from 'rolldown';
  const { output: [{ code, moduleIds, imports }] } = await build({
    input: 'src/core.ts',
    platform: 'browser',
    write: false,
    output: { format: 'iife', name: 'needs', minify: true },
  });
  process.stdout.write(JSON.stringify({ code, moduleIds, imports }));
`;

/** `nestjs-needs/core` as one minified script, which sets the variable `needs`. */
export function bundleCore(): { code: string; moduleIds: string[]; imports: string[] } {
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', SCRIPT], {
    cwd: join(import.meta.dirname, '../..'),
    encoding: 'utf8',
  });
  return JSON.parse(output);
}
