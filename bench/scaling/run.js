import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { printTable } from '../report.js';
import { WORK } from './work.js';

const script = fileURLToPath(new URL('contender.js', import.meta.url));
// The young generation is large enough that no collection starts while bytes are counted.
const FLAGS = ['--expose-gc', '--min-semi-space-size=16', '--max-semi-space-size=16'];

printTable(
  'Ten times the input',
  ['Input', 'Sizes', 'Times the CPU, at each step', 'kB allocated'],
  Object.entries(WORK).map(([name, { sizes }]) => {
    const { steps, kilobytes } = JSON.parse(
      execFileSync(process.execPath, [...FLAGS, script, name]),
    );
    return [name, ...[sizes, steps, kilobytes].map((list) => list.join(', '))];
  }),
);
