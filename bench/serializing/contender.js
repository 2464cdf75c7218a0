// node contender.js <name>: makes the JSON of a page of entities, again and again.
import assert from 'node:assert/strict';
import { serveSlices } from '../measure.js';
import { MEMBERS } from '../server/members.js';
import { CONTENDERS, MemberEntity } from './work.js';

const stringify = await CONTENDERS[process.argv[2]]();
const pageWith = (more) => MEMBERS.map((row) => new MemberEntity({ ...row, ...more }));
const pages = Array.from({ length: 20 }, () => pageWith({}));

assert.equal(stringify(pages[0]), JSON.stringify(MEMBERS));
if (stringify !== JSON.stringify) {
  assert.equal(stringify(pageWith({ passwordHash: 'x' })), JSON.stringify(MEMBERS));
}

// A reply's length is needed to send it, which also joins up text that was made in pieces.
serveSlices(
  (page) => Buffer.byteLength(stringify(page)),
  () => pages,
);
