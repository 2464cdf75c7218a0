// One kind of input: node contender.js <work>
import assert from 'node:assert/strict';
import { GCProfiler } from 'node:v8';
import { scheme } from 'nestjs-needs/core';
import { needs } from 'nestjs-needs/express';
import { cpuTime, inTurns, median, ratio } from '../measure.js';
import { WORK } from './work.js';

const MEGABYTE = 1_000_000;
const ROUNDS = 3;
const { definition, input, verdict, source = 'json' } = WORK[process.argv[2]];
const subject = scheme(definition);
const checkForm = needs().body(subject);

/** Resolves to the error, if there is one. Only a request can say that its body is a form. */
function check(value) {
  if (source === 'form') {
    const headers = { 'content-type': 'application/x-www-form-urlencoded', 'content-length': '1' };
    return new Promise((next) => checkForm({ headers, body: value }, {}, next));
  }
  return subject.parseAsync(value, { in: source === 'json' ? 'body' : source }).then(
    () => undefined,
    (error) => error,
  );
}

/** The CPU for one input, as the mean of a megabyte of them, and how far the heap rose. */
async function costOf(bytes) {
  const text = JSON.stringify(input(bytes));
  const values = Array.from({ length: MEGABYTE / bytes }, () => JSON.parse(text));
  globalThis.gc();
  const profiler = new GCProfiler();
  const heapBefore = process.memoryUsage().heapUsed;
  profiler.start();
  const start = cpuTime();
  for (const value of values) {
    const error = await check(value);
    if (error && !error.issues) throw error;
    assert.equal(error ? 'invalid' : 'valid', verdict);
  }
  const time = (cpuTime() - start) / values.length;
  const peaks = profiler
    .stop()
    .statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize);
  return { time, heap: Math.max(process.memoryUsage().heapUsed, ...peaks) - heapBefore };
}

const { small, large } = await inTurns(
  { small: () => costOf(MEGABYTE / 10), large: () => costOf(MEGABYTE) },
  ROUNDS,
);
const timesOf = (costs) => costs.map(({ time }) => time);
console.log(
  JSON.stringify([
    Math.round(median(timesOf(large)) / 1000),
    Math.round(ratio(timesOf(large), timesOf(small))),
    Math.round(Math.max(...large.map(({ heap }) => heap)) / MEGABYTE),
  ]),
);
