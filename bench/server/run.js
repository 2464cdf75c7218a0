// `ADAPTER=fastify ROW=order npm run bench -- server` runs one row: a key of WORK, or `heap`.
import assert from 'node:assert/strict';
import { chosen, startContender } from '../measure.js';
import { printTable } from '../report.js';
import { connectTo, encode, load } from './client.js';
import { unlikeAnyOther, WORK } from './work.js';

const ADAPTERS = { fastify: 'Fastify', express: 'Express' };
const CONTENDERS = ['bare', 'nestjs-needs', 'zod', 'class-validator'];
const POOL_SIZE = 1000;
const CHECKED = 100;
const FIRST_USE = { requests: 2000, milliseconds: 200 };
/** With fewer, the engine is still compiling, and that is billed to the requests. */
const WARM_UP = { requests: 25_000, milliseconds: 6000 };
const SLICE = { requests: 200, milliseconds: 30 };
/** Each heat has new processes, which differ by more than the rounds of one do. */
const HEATS = Number(process.env.HEATS ?? 2);
const ROUNDS = Number(process.env.ROUNDS ?? 30);
const HEAP_MARKS = [20_000, 200_000];
const script = new URL('app.js', import.meta.url);

const adapters = chosen('ADAPTER', Object.keys(ADAPTERS));
const rows = chosen('ROW', [...Object.keys(WORK), 'heap']);
const timedRows = rows.filter((row) => row !== 'heap').map((row) => WORK[row]);

for (const adapter of timedRows.length > 0 ? adapters : []) {
  const heats = [];
  for (let heat = 0; heat < HEATS; heat++) heats.push(await withApps(adapter, CONTENDERS, costsOf));
  const mean = (valueOf) => heats.reduce((sum, costs) => sum + valueOf(costs), 0) / HEATS;
  printTable(
    `Server on ${ADAPTERS[adapter]}: CPU time per request, over a bare Nest app`,
    ['Request', ...CONTENDERS.slice(1), '(bare, in µs)'],
    timedRows.map(({ title }, row) => [
      title,
      ...CONTENDERS.map((_, app) => mean((costs) => costs[row][app] / costs[row][0])).slice(1),
      Math.round(mean((costs) => costs[row][0])),
    ]),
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
    ['Adapter', ...HEAP_MARKS.map((mark) => mark.toLocaleString('en')), 'Growth'],
    heaps,
  );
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
async function costsOf(apps) {
  const sendersByRow = [];
  for (const work of timedRows) {
    const pool = Array.from({ length: POOL_SIZE }, (_, n) => encode(work.request(n)));
    const senders = [];
    for (const app of apps) {
      senders.push(await senderFor(app, pool, { ...work, ...work[app.name] }));
    }
    sendersByRow.push(senders);
  }
  const costs = [];
  for (const senders of sendersByRow) costs.push(await costPerRequest(apps, senders));
  return costs;
}

/** The µs of CPU for each app. A total, since a median of slices would leave out garbage collection. */
async function costPerRequest(apps, senders) {
  const cpuTimes = () => Promise.all(apps.map(({ ask }) => ask('cpuTime')));
  await Promise.all(senders.map((send) => send(WARM_UP)));
  const counts = apps.map(() => 0);
  const before = await cpuTimes();
  for (let round = 0; round < ROUNDS; round++) {
    // In a new order each round, so that no app always follows the same one.
    const turns = [...senders.entries()].sort(() => Math.random() - 0.5);
    for (const [app, send] of turns) counts[app] += await send(SLICE);
  }
  return (await cpuTimes()).map((after, app) => (after - before[app]) / counts[app]);
}

/** Checks an app's replies, and gives the function that sends it requests and counts them. */
async function senderFor({ sockets }, pool, { status, check }) {
  const checkStatus = (reply) => assert.equal(reply.status, status);
  function checkReply(reply, n) {
    checkStatus(reply);
    check(JSON.parse(reply.body), n);
  }
  let sent = 0;
  function send({ requests, milliseconds }) {
    const end = performance.now() + milliseconds;
    const requestAt = (n) => n < requests && performance.now() < end && pool[sent++ % POOL_SIZE];
    return load(sockets, requestAt, checkStatus);
  }
  await load(sockets, (n) => n < CHECKED && pool[n], checkReply);
  await send(FIRST_USE);
  return send;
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
