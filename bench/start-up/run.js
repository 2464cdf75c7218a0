import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inTurns, median, ratio } from '../measure.js';
import { printTable } from '../report.js';

const script = fileURLToPath(new URL('once.js', import.meta.url));
const once = (library) => () =>
  JSON.parse(execFileSync(process.execPath, ['--expose-gc', script, library]));
const { ours, zod } = await inTurns({ ours: once('nestjs-needs/core'), zod: once('zod') });

const STEPS = {
  importing: 'Importing the library',
  first: "Building and first running a process's first scheme",
  firstRefusing: 'The same, then its first invalid input',
  later: 'Building and first running each of 200 more',
  laterRefusing: 'The same, then its first invalid input',
};
printTable(
  'Start-up',
  ['Step', 'nestjs-needs/core, in ms', 'Zod, in ms', 'Over Zod'],
  Object.entries(STEPS).map(([step, title]) => {
    const [own, theirs] = [ours, zod].map((runs) => runs.map((run) => run[step] / 1000));
    return [title, median(own), median(theirs), ratio(own, theirs)];
  }),
);
