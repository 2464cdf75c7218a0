// One kind of input at one size: node contender.js <work> <size>
import { median, serveSlices } from '../measure.js';
import { WORK } from './work.js';

const { subject, input, options } = WORK[process.argv[2]];
const value = JSON.parse(JSON.stringify(input(Number(process.argv[3]))));
// The output is let go, or the time would be that of collecting the outputs that are kept.
const parse = (each) => typeof subject.parse(each, options);

/** All that one run allocates, taken over enough runs to count and too few to start a collection. */
function bytesAllocated() {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  let [runs, bytes] = [0, 0];
  while (bytes < 8e6 && runs < 2000) {
    parse(value);
    runs++;
    bytes = process.memoryUsage().heapUsed - before;
  }
  return bytes / runs;
}

const inputs = Array.from({ length: 20 }, () => value);
serveSlices(parse, () => inputs, { bytes: () => median([1, 2, 3].map(bytesAllocated)) });
