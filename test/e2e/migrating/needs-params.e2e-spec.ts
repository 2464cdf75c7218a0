import { scheme } from 'nestjs-needs';
import { needs } from 'nestjs-needs/express';

const need = needs();
const run = (middleware, request) => new Promise((next) => middleware(request, {}, next));

describe('a mock request with no headers', () => {
  it.each(['body', 'query', 'params'])('has its %s checked', async (part) => {
    const request = { [part]: { n: '3' } };
    expect(await run(need[part]({ n: 'int' }), request)).toBeUndefined();
    expect(request[part]).toEqual({ n: 3 });
    expect(await run(need[part]({ n: 'int' }), {})).toMatchObject({ code: 'param-expected' });
  });

  it.each(['body', 'query', 'params', 'headers'])('may have no %s', async (part) => {
    expect(await run(need.no[part], {})).toBeUndefined();
    expect(await run(need[part]({ n_: 'int', tags_: 'str[]' }), {})).toBeUndefined();
  });
});

describe('the definitions of needs-params', () => {
  it('has timestamp for a date, and still for an enum of that word', () => {
    const event = scheme({ at: 'timestamp', sort: ['timestamp'] });
    expect(event.parse({ at: '2031-05-06', sort: 'timestamp' })).toEqual({
      at: new Date('2031-05-06'),
      sort: 'timestamp',
    });
  });

  it.each<[unknown, unknown, object?]>([
    ['str', null],
    [/^null$/, null],
    [/^a$/, ['a']],
    ['str', true],
    [/^5$/, 5],
    [[1, 2], true],
    [['1'], 1],
    ['obj', []],
    ['int', 2.9, { fractions: 'reject' }],
  ])('%p refuses %p', async (...[v, value, options]) => {
    const error = await run(needs(options).body({ v } as never), { body: { v: value } });
    expect(error).toMatchObject({ code: 'invalid-value' });
  });
});
