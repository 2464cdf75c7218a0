// `ADAPTER=fastify ROW=order npm run bench -- server` runs one row: a key of WORK, or `heap`.
import assert from 'node:assert/strict';
import { inTurns, median, ratio, startContender } from '../measure.js';
import { printTable } from '../report.js';
import { connectTo, encode, load } from './client.js';
import { unlikeAnyOther, WORK } from './work.js';

const ADAPTERS = { fastify: 'Fastify', express: 'Express' };
// The second bare app shows how far two processes differ by chance.
const CONTENDERS = ['bare', 'nestjs-needs', 'class-validator', 'bare'];
const POOL_SIZE = 1000;
const CHECKED = 100;
const WARM_UP_MILLISECONDS = 1000;
const SLICE_MILLISECONDS = 25;
const ROUNDS = Number(process.env.ROUNDS ?? 41);
const HEAP_MARKS = [20_000, 200_000];
const script = new URL('app.js', import.meta.url);

const adapters = chosen('ADAPTER', Object.keys(ADAPTERS));
const rows = chosen('ROW', [...Object.keys(WORK), 'heap']);
const timedRows = rows.filter((row) => row !== 'heap').map((row) => WORK[row]);

for (const adapter of timedRows.length > 0 ? adapters : []) {
  printTable(
    `Server on ${ADAPTERS[adapter]}: CPU time per request, over a bare Nest app`,
    [
      'Request',
      'nestjs-needs',
      'Target on Fastify',
      'class-validator',
      'Bare again',
      '(bare, in µs)',
    ],
    await withApps(adapter, CONTENDERS, costRows),
  );
}

if (rows.includes('heap')) {
  const heaps = await Promise.all(
    adapters.map(async (adapter) => {
      const [early, late] = await withApps(adapter, ['nestjs-needs'], heapsOf);
      return [ADAPTERS[adapter], early, late, late - early];
    }),
  );
  printTable(
    'Server: MB of heap after failing requests, each with its own Accept header and unknown key',
    ['Adapter', ...HEAP_MARKS.map((mark) => mark.toLocaleString('en')), 'Growth (target: 10)'],
    heaps,
  );
}

/** The names that an environment variable lists, or all of them. */
function chosen(variable, names) {
  const listed = process.env[variable]?.split(',') ?? names;
  const unknown = listed.find((name) => !names.includes(name));
  if (unknown)
    throw new Error(`There is no ${variable} ${unknown}. There are ${names.join(', ')}.`);
  return listed;
}

async function withApps(adapter, names, use) {
  const apps = [];
  try {
    for (const name of names) {
      const { ask, stop } = await startContender(script, [adapter, name]);
      apps.push({ name, ask, stop, sockets: await connectTo(await ask('port')) });
    }
    return await use(apps);
  } finally {
    for (const { sockets, stop } of apps) {
      for (const socket of sockets) socket.destroy();
      stop();
    }
  }
}

/** Each app serves every row before any is timed, so that its code is not tuned to one route. */
async function costRows(apps) {
  const slicesByRow = [];
  for (const work of timedRows) {
    const pool = Array.from({ length: POOL_SIZE }, (_, n) => encode(work.request(n)));
    const slices = [];
    for (const app of apps) slices.push(await warmedUp(app, pool, { ...work, ...work[app.name] }));
    slicesByRow.push(slices);
  }
  const table = [];
  for (const [at, { title, target }] of timedRows.entries()) {
    const [bare, ...others] = Object.values(await inTurns(slicesByRow[at], ROUNDS));
    const [ours, ...rest] = others.map((costs) => ratio(costs, bare));
    table.push([title, ours, target.toFixed(2), ...rest, Math.round(median(bare))]);
  }
  return table;
}

/** Checks an app's replies, and gives the function that times a slice: its µs of CPU per request. */
async function warmedUp({ ask, sockets }, pool, { status, check }) {
  const checkStatus = (reply) => assert.equal(reply.status, status);
  function checkReply(reply, n) {
    checkStatus(reply);
    check(JSON.parse(reply.body), n);
  }
  async function slice(milliseconds = SLICE_MILLISECONDS) {
    const start = await ask('cpuTime');
    const end = performance.now() + milliseconds;
    const requestAt = (n) => performance.now() < end && pool[n % POOL_SIZE];
    const count = await load(sockets, requestAt, checkStatus);
    return ((await ask('cpuTime')) - start) / count;
  }
  await load(sockets, (n) => n < CHECKED && pool[n], checkReply);
  await slice(WARM_UP_MILLISECONDS);
  return slice;
}

async function heapsOf([{ ask, sockets }]) {
  const heaps = [];
  let sent = 0;
  for (const mark of HEAP_MARKS) {
    const requestAt = (n) => sent + n < mark && encode(unlikeAnyOther(sent + n));
    function checkReply({ status, body }, n) {
      assert.equal(status, 400);
      assert.equal(JSON.parse(body).errors[0].pointer, `/unknown${sent + n}`);
    }
    await load(sockets, requestAt, checkReply);
    sent = mark;
    heaps.push((await ask('heap')) / 2 ** 20);
  }
  return heaps;
}
