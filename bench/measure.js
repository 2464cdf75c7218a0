// The method of every benchmark: each contender has a process of its own, they take short slices
// in turn, and a slice is timed by the CPU that it used.
import { fork } from 'node:child_process';
import { once } from 'node:events';

const ROUNDS = Number(process.env.ROUNDS ?? 20);
/** One process can stay a third slower than the next, so the rounds are shared among several. */
const HEATS = Number(process.env.HEATS ?? 4);
const SLICE_MICROSECONDS = 20_000;
const FEWEST_INPUTS = 20;
const WARM_UP_SLICES = 10;

/** Starts a script that calls `serveSlices`, once it has checked its own results. */
export async function startContender(script, args, flags = []) {
  const child = fork(script, args, { execArgv: ['--expose-gc', ...flags] });
  const died = once(child, 'exit').then(([code]) => {
    throw new Error(`${args.join(' ')} ended with code ${code}`);
  });
  died.catch(() => undefined);
  const reply = async () => (await Promise.race([once(child, 'message'), died]))[0];
  await reply();
  return {
    ask: (message = 'slice') => {
      child.send(message);
      return reply();
    },
    stop: () => child.kill(),
  };
}

/** The costs that each of these functions gives, round by round. */
export async function inTurns(slices, rounds = ROUNDS) {
  const costs = Object.fromEntries(Object.keys(slices).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, slice] of Object.entries(slices)) costs[name].push(await slice());
  }
  return costs;
}

/** Nanoseconds per operation, round by round, for contenders given as `name: [args, flags]`. */
export async function compare(script, contenders) {
  const costs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let heat = 0; heat < HEATS; heat++) {
    const started = [];
    try {
      const waiting = Object.entries(contenders);
      const startRest = async () => {
        for (let next; (next = waiting.shift());) {
          started.push([next[0], await startContender(script, ...next[1])]);
        }
      };
      // Nothing is timed yet, so two can start at once.
      await Promise.all([startRest(), startRest()]);
      const slices = Object.fromEntries(started.map(([name, { ask }]) => [name, ask]));
      const heatCosts = await inTurns(slices, Math.ceil(ROUNDS / HEATS));
      for (const [name, list] of Object.entries(heatCosts)) costs[name].push(...list);
    } finally {
      for (const [, { stop }] of started) stop();
    }
  }
  return costs;
}

/** The microseconds of CPU that this process has used. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/**
 * In a contender's process: answers each message with the nanoseconds that `operation` takes.
 * `nextInputs` is not timed, and is called for each pass over the inputs.
 */
export function serveSlices(operation, nextInputs) {
  // Results are kept, so that the compiler cannot leave out the work of making them.
  const kept = Array.from({ length: 16 });
  function pass(inputs) {
    for (let index = 0; index < inputs.length; index++) kept[index & 15] = operation(inputs[index]);
  }
  // A slow contender gets only as many inputs as fill a slice.
  let most = FEWEST_INPUTS;
  function slice() {
    let [used, count] = [0, 0];
    while (used < SLICE_MICROSECONDS) {
      const inputs = nextInputs().slice(0, most);
      const start = cpuTime();
      pass(inputs);
      used += cpuTime() - start;
      count += inputs.length;
      most = Math.max(FEWEST_INPUTS, Math.ceil((count * SLICE_MICROSECONDS) / (used + 1)));
    }
    return (used * 1000) / count;
  }
  for (let round = 0; round < WARM_UP_SLICES; round++) slice();
  process.on('message', () => process.send(slice()));
  process.send('ready');
}

export function median(values) {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

/** The median of the ratios within each round, which cancels the machine's changes of speed. */
export function ratio(costs, baseline) {
  return median(costs.map((cost, round) => cost / baseline[round]));
}

/** The names that an environment variable lists, or all of them. */
export function chosen(variable, names) {
  const listed = process.env[variable]?.split(',') ?? names;
  const unknown = listed.find((name) => !names.includes(name));
  if (unknown) {
    throw new Error(`There is no ${variable} ${unknown}. There are ${names.join(', ')}.`);
  }
  return listed;
}
