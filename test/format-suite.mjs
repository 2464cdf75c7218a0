// Checks the built package against the format cases of the JSON Schema Test Suite:
//   node test/format-suite.mjs <the suite's optional/format folder>
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scheme } from 'nestjs-needs/core';

const TYPES = { date: 'isodate', 'date-time': 'isodatetime' };
const FORMATS = ['date', 'date-time', 'email', 'ipv4', 'ipv6', 'uri', 'uuid'];

const verdicts = FORMATS.flatMap((format) => {
  const subject = scheme(TYPES[format] ?? format);
  return JSON.parse(readFileSync(join(process.argv[2], `${format}.json`), 'utf8'))
    .flatMap(({ tests }) => tests)
    .filter(({ data }) => typeof data === 'string')
    .map(({ data, valid }) => ({ format, data, agrees: subject.validate(data).ok === valid }));
});

const misses = verdicts.filter(({ agrees }) => !agrees);
for (const { format, data } of misses) console.error(`${format}: ${JSON.stringify(data)}`);
console.log(`${verdicts.length - misses.length} of ${verdicts.length} string cases agree`);
process.exitCode = misses.length > 0 || verdicts.length === 0 ? 1 : 0;
