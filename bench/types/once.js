// In a fresh process: node once.js <file>. Checks it as tsc does, and prints the CPU's microseconds.
import { createRequire } from 'node:module';
import { cpuTime } from '../measure.js';

const ts = createRequire(import.meta.url)('typescript');
const flags = '--strict --noEmit --skipLibCheck --target es2023 --lib es2023 --module nodenext';
const { options, fileNames } = ts.parseCommandLine([...flags.split(' '), process.argv[2]]);
const host = ts.createCompilerHost(options);
host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;

const start = cpuTime();
const program = ts.createProgram(fileNames, options, host);
program.getTypeChecker();
const bound = cpuTime();
const faults = ts.getPreEmitDiagnostics(program);
if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults.slice(0, 3), host));
const end = cpuTime();
console.log(JSON.stringify({ whole: end, reading: bound - start, checking: end - bound }));
