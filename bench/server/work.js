// The requests of each row, and the replies that count as right.
import assert from 'node:assert/strict';
import { faultySignUp, order, signUp } from '../validation/work.js';
import { MEMBERS } from './members.js';

const answers = (expected) => (json, n) => assert.deepEqual(json, expected(n));
const asJson = (value) => JSON.parse(JSON.stringify(value));
const namesMember = (make) => answers((n) => ({ username: make(n).username }));

/** `bare` is what differs in the app that validates nothing. */
export const WORK = {
  get: {
    title: 'No scheme',
    request: () => ({ path: '/ping' }),
    status: 200,
    check: answers(() => ({ ok: true })),
  },
  'sign-up': {
    title: 'Valid sign-up',
    request: (n) => ({ path: '/signUp', body: signUp(n) }),
    status: 201,
    check: namesMember(signUp),
  },
  order: {
    title: 'Valid order',
    request: (n) => ({ path: '/order', body: order(n) }),
    status: 201,
    check: answers((n) => ({ id: order(n).id, lines: 100 })),
  },
  faults: {
    title: 'Invalid sign-up',
    request: (n) => ({ path: '/signUp', body: faultySignUp(n) }),
    status: 400,
    check: ({ errors, message }) => assert.equal((errors ?? message).length, 3),
    bare: { status: 201, check: namesMember(faultySignUp) },
  },
  page: {
    title: 'Query, and a page of 50',
    request: (n) => ({ path: `/page?page=${n + 1}&size=50` }),
    status: 200,
    check: answers(() => asJson({ total: 50, members: MEMBERS })),
  },
  entity: {
    title: 'One entity',
    request: () => ({ path: '/entity' }),
    status: 200,
    check: answers(() => asJson(MEMBERS[0])),
  },
  missing: {
    title: 'A thrown 404',
    request: () => ({ path: '/notFound' }),
    status: 404,
    check: ({ message }) => assert.equal(message, 'No such member'),
  },
};

/** A failing request that shares neither its Accept header nor its unknown key with any other. */
export const unlikeAnyOther = (n) => ({
  path: '/signUp',
  accept: `application/vnd.client${n}+json, text/html;q=0.5`,
  body: { ...signUp(n), [`unknown${n}`]: true },
});
