// node contender.js <name>: makes one kind of error, again and again, at one depth of the stack.
import assert from 'node:assert/strict';
import { serveSlices } from '../measure.js';
import { KINDS, STACK_DEPTH } from './work.js';

const { load, hasFrames = true } = KINDS[process.argv[2]];
const make = await load();
const ids = Array.from({ length: 1000 }, (_, index) => index);

/** Each call stays a frame, since the engine has no tail calls. */
function descend(depth, id) {
  return depth > 1 ? descend(depth - 1, id) : make(id);
}
const makeAtDepth = (id) => descend(STACK_DEPTH, id);

const sample = makeAtDepth(7);
const frames = sample.stack.split('\n').filter((line) => line.startsWith('    at '));
assert(sample instanceof Error);
assert.match(sample.message, /No user 7/);
assert.equal(frames.length > 0, hasFrames);

serveSlices(makeAtDepth, () => ids);
