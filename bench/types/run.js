import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inTurns, median, ratio } from '../measure.js';
import { printTable } from '../report.js';
import { DIALECTS, sourceOf } from './source.js';

const SCHEMES = 200;
// A round takes seconds, so there are fewer than in the other sections.
const ROUNDS = Number(process.env.ROUNDS ?? 3);

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'bench-types-'));

function checker([name, dialect], index) {
  const file = join(folder, `${index}.mts`);
  writeFileSync(file, sourceOf(dialect, SCHEMES));
  return [name, () => JSON.parse(execFileSync(process.execPath, [pathOf('once.js'), file]))];
}

try {
  symlinkSync(pathOf('../node_modules'), join(folder, 'node_modules'), 'junction');
  const runs = await inTurns(Object.fromEntries(Object.entries(DIALECTS).map(checker)), ROUNDS);
  const seconds = (name, step) => runs[name].map((run) => run[step] / 1e6);
  printTable(
    `Type-checking ${SCHEMES} schemes`,
    ['Imports', 'Reading, in s', 'Checking, in s', 'The whole process, in s', 'Over its Zod row'],
    Object.keys(runs).map((name) => [
      name,
      ...['reading', 'checking', 'whole'].map((step) => median(seconds(name, step))),
      ratio(seconds(name, 'whole'), seconds(DIALECTS[name].peer ?? name, 'whole')),
    ]),
  );
} finally {
  rmSync(folder, { recursive: true });
}
