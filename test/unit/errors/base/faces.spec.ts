import {
  BaseError,
  Http409Error,
  NeedsError,
  SchemeError,
  errorToJSON,
  mergeError,
} from 'nestjs-needs/core';
import { pointerOf, type Issue } from '../../../../src/errors/issue.js';
import { needsError } from '../../../../src/errors/needs-error.js';
import { declaredFace, ownIssues } from '../../../../src/errors/base/faces.js';
import { viewOf } from '../../../../src/failure/view/view-of.js';

describe('what a client sees', () => {
  const Down = BaseError.subclass('Down', {
    status: 503,
    message: 'Down',
    response: 'Retry.',
    props: { zone: 'class', _key: 1 },
  });
  const own = {
    props: { zone: 'own', host: 'db' },
    response: 'own',
    headers: { 'Retry-After': 3 },
  };
  const declared = { name: 'Down', code: 'DOWN', status: 503, message: 'Down', response: 'Retry.' };

  it('of an error that is not exposed is what its class declares, and its headers', () => {
    const props = { zone: 'class' };
    expect(viewOf(new Down('own', own))).toEqual({ ...declared, props, headers: own.headers });
    expect(declaredFace(Down)).toEqual({ ...declared, props, headers: {} });
  });

  it('of an exposed error is its own text and props', () => {
    const face = viewOf(new Down('own', { ...own, expose: true }));
    expect(face).toEqual({ ...declared, ...own, message: 'own' });
  });

  it('is JSON-safe', () => {
    const loop: Record<string, unknown> = {};
    loop.self = loop;
    const broken = {
      get bad() {
        throw new Error('getter');
      },
      good: 1,
    };
    const error = Object.assign(new Error('shown'), { sql: 'hidden' });
    const props = { big: 2n ** 70n, loop, broken, set: new Set([1]), error, none: () => 1 };
    expect(viewOf(new Http409Error('m', { props })).props).toEqual({
      big: '1180591620717411303424',
      loop: { self: '[Circular]' },
      broken: { good: 1 },
      set: [1],
      error: { name: 'Error', message: 'shown' },
    });
  });
});

describe('NeedsError', () => {
  const issues: Issue[] = [
    { code: 'invalid-length', path: ['place', 'spot', 1], message: 'too short', in: 'body' },
    { code: 'param-expected', path: ['a/b'], message: 'required', details: { min: 1 } },
  ];

  it("with a status is the client's fault, and has no frames", () => {
    const error = needsError(issues, { status: 422, value: 'v4lue' });
    const message = 'place[spot][1]: too short; a/b: required';
    expect(error).toMatchObject({ issues, param_value: 'v4lue', stack: `NeedsError: ${message}` });
    expect(viewOf(error)).toEqual({
      name: 'NeedsError',
      code: 'invalid-length',
      status: 422,
      message,
      props: { param_names: 'place[spot][1],a/b' },
      headers: {},
      errors: [
        { in: 'body', pointer: '/place/spot/1', code: 'invalid-length', message: 'too short' },
        { pointer: '/a~1b', code: 'param-expected', message: 'required', details: { min: 1 } },
      ],
    });
    expect(JSON.stringify([error, errorToJSON(error), Object.entries(error)])).not.toContain(
      'v4lue',
    );
  });

  it('without one is a 500 with frames, and shows a client nothing of the input', () => {
    const error = needsError(issues, {});
    expect(error.stack!.split('\n')[1]).toContain('faces.spec.ts');
    expect(viewOf(error).status).toBe(500);
    expect(JSON.stringify(viewOf(error))).not.toContain('place');
  });

  it('does not hand its issues to a client through an error that merges it', () => {
    const error = needsError(issues, {});
    expect([ownIssues(error), ownIssues(mergeError(error, { status: 400 }))]).toEqual([issues, []]);
  });

  it('names the first few faults, and has one of the four codes', () => {
    const many = ['a', 'b', 'c', 'd', 'e'].map((key) => ({
      code: 'taken',
      path: [key],
      message: 'no',
    }));
    const error = new NeedsError(undefined, { issues: many });
    expect([error.message, error.code]).toEqual([
      'a: no; b: no; c: no; and 2 more',
      'invalid-value',
    ]);
  });

  it.each([
    ['toJSON', (error) => JSON.stringify(error)],
    ['errorToJSON', errorToJSON],
  ])('comes back from %s with its issues', (_, serialise) => {
    const revived = BaseError.parse(serialise(needsError(issues, { status: 400 })));
    expect(revived).toBeInstanceOf(NeedsError);
    expect(revived).toMatchObject({ issues, status: 400, code: 'invalid-length' });
  });

  it.each([
    [[], ''],
    [['a/b', 0, '~'], '/a~1b/0/~0'],
    [['k'.repeat(500)], `/${'k'.repeat(100)}`],
  ])('points to a path (%#)', (path, pointer) => {
    expect(pointerOf(path)).toBe(pointer);
  });
});

it('a SchemeError is a 500 that keeps its text from clients', () => {
  const face = viewOf(new SchemeError('bad key'));
  expect(face).toMatchObject({ status: 500, message: 'An unexpected SchemeError occurred.' });
});
