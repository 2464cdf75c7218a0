// The requests of each row, and the replies that count as right.
import assert from 'node:assert/strict';
import { faultySignUp, order, signUp } from '../validation/work.js';
import { MEMBERS } from './members.js';

const answers = (expected) => (json, n) => assert.deepEqual(json, expected(n));
const asJson = (value) => JSON.parse(JSON.stringify(value));
const namesMember = (make) => answers((n) => ({ username: make(n).username }));

const notFound = (title, path) => ({
  title,
  target: 1,
  request: () => ({ path }),
  status: 404,
  check: ({ message }) => assert.equal(message, 'No such member'),
});

/** `bare` is what differs in the app that validates nothing. */
export const WORK = {
  get: {
    title: 'No scheme, GET',
    target: 1.05,
    request: () => ({ path: '/ping' }),
    status: 200,
    check: answers(() => ({ ok: true })),
  },
  post: {
    title: 'No scheme, POST',
    target: 1.05,
    request: (n) => ({ path: '/unchecked', body: signUp(n) }),
    status: 201,
    check: namesMember(signUp),
  },
  'sign-up': {
    title: 'Valid sign-up',
    target: 1.1,
    request: (n) => ({ path: '/signUp', body: signUp(n) }),
    status: 201,
    check: namesMember(signUp),
  },
  order: {
    title: 'Valid order',
    target: 1.1,
    request: (n) => ({ path: '/order', body: order(n) }),
    status: 201,
    check: answers((n) => ({ id: order(n).id, lines: 100 })),
  },
  faults: {
    title: 'Invalid sign-up',
    target: 1.2,
    request: (n) => ({ path: '/signUp', body: faultySignUp(n) }),
    status: 400,
    check: ({ errors, message }) => assert.equal((errors ?? message).length, 3),
    bare: { status: 201, check: namesMember(faultySignUp) },
  },
  page: {
    title: 'Query, and a page of 50',
    target: 0.8,
    request: (n) => ({ path: `/page?page=${n + 1}&size=50` }),
    status: 200,
    check: answers(() => asJson({ total: 50, members: MEMBERS })),
  },
  entity: {
    title: 'One entity',
    target: 1.2,
    request: () => ({ path: '/entity' }),
    status: 200,
    check: answers(() => asJson(MEMBERS[0])),
  },
  'nest-404': notFound('Thrown NotFoundException', '/notFound'),
  'own-404': notFound('Thrown Http404Error', '/ownNotFound'),
};

/** A failing request that shares neither its Accept header nor its unknown key with any other. */
export const unlikeAnyOther = (n) => ({
  path: '/signUp',
  accept: `application/vnd.client${n}+json, text/html;q=0.5`,
  body: { ...signUp(n), [`unknown${n}`]: true },
});
