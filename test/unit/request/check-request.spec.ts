import { scheme } from 'nestjs-needs/core';
import { checkRequest } from '../../../src/request/check-request.js';
import { PartCheck } from '../../../src/request/part-check.js';

it('reports a fault of the whole body once, however many of its keys are checked', () => {
  const checks = ['a', 'b'].map(
    (name) => new PartCheck({ part: 'body', name, scheme: scheme('int') }),
  );
  expect(checkRequest(checks, { body: [1], headers: {} }, {})).toMatchObject({
    error: { issues: [{ in: 'body', path: [], message: 'expected an object' }] },
  });
});
