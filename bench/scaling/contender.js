// One kind of input: node contender.js <work>. Its sizes share a process, and so the same machine code.
import { cpuTime, inTurns, median, ratio } from '../measure.js';
import { WORK } from './work.js';

const SLICE_MICROSECONDS = 20_000;
const { subject, input, options, sizes } = WORK[process.argv[2]];
const values = sizes.map((size) => JSON.parse(JSON.stringify(input(size))));

/** The CPU time of one run. Small inputs run in batches, which the clock can tell apart. */
function timeOf(value, batch) {
  const start = cpuTime();
  let runs = 0;
  for (; cpuTime() - start < SLICE_MICROSECONDS; runs += batch) {
    for (let run = 0; run < batch; run++) subject.parse(value, options);
  }
  return (cpuTime() - start) / runs;
}

/** All that one run allocates, taken over enough runs to count and too few to start a collection. */
function bytesOf(value) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  let [runs, bytes] = [0, 0];
  for (; bytes < 8e6 && runs < 2000; runs++) {
    subject.parse(value, options);
    bytes = process.memoryUsage().heapUsed - before;
  }
  return bytes / runs;
}

const slices = values.map((value, at) => () => timeOf(value, Math.ceil(10_000 / sizes[at])));
await inTurns(slices, 5);
const costs = Object.values(await inTurns(slices));
console.log(
  JSON.stringify({
    steps: costs.slice(1).map((cost, at) => ratio(cost, costs[at]).toFixed(1)),
    kilobytes: values.map((value) => Math.round(median([value, value, value].map(bytesOf)) / 1024)),
  }),
);
