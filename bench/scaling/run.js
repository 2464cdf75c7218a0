import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { printTable } from '../report.js';
import { WORK } from './work.js';

const script = fileURLToPath(new URL('contender.js', import.meta.url));
const FLAGS = ['--expose-gc', '--max-old-space-size=256'];
const COLUMNS = ['ms', 'Over 100 kB', 'MB'];

function measure(name, ...flags) {
  return JSON.parse(execFileSync(process.execPath, [...FLAGS, ...flags, script, name]));
}

printTable(
  'The worst megabyte',
  ['Input', ...COLUMNS, ...COLUMNS.map((column) => `${column}, interpreted`)],
  Object.keys(WORK).map((name) => [
    name,
    ...measure(name),
    ...measure(name, '--disallow-code-generation-from-strings'),
  ]),
);
