// `npm run bench` runs every section, and `npm run bench -- validation` just that one.
import { cpus } from 'node:os';

const SECTIONS = [
  'validation',
  'shapes',
  'scaling',
  'serializing',
  'server',
  'uploads',
  'errors',
  'start-up',
  'types',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SECTIONS;
const unknown = chosen.find((name) => !SECTIONS.includes(name));
if (unknown) throw new Error(`There is no section ${unknown}. There are ${SECTIONS.join(', ')}.`);

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of chosen) await import(`./${name}/run.js`);
