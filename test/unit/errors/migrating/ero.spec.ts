import { BaseError, ErrorRegistry, Http400Error } from 'nestjs-needs/core';

const Torn = Http400Error.subclass('Torn');
const Outer = Http400Error.subclass('Outer');
const inner = new Error('inner');

describe('a template and definitions', () => {
  const template = {
    code: 'What clients branch on',
    statusCode: { message: 'The status', required: false, default: 422 },
    team: { default: 'core' },
  };

  it('become classes, with defaults and with extra keys that are not sent', () => {
    const registry = new ErrorRegistry({
      template,
      definitions: { Jam: { code: '01' }, Gone: { code: '02', status: 410, team: 'shop' } },
      messageConnector: ' < ',
    });
    const { Jam, Gone } = registry.Errors;
    expect(Object.keys(registry.Errors)).toEqual(['BaseError', 'Jam', 'Gone']);
    expect(new Jam()).toMatchObject({ code: '01', status: 422, team: 'core' });
    expect(new Gone()).toMatchObject({ status: 410, team: 'shop' });
    expect(new Gone().toJSON()).not.toHaveProperty('team');
    expect(new Jam('a', { cause: 'b' }).fullMessage).toBe('a < b');
    expect(registry.template).toBe(template);
  });

  it('make options readable on instances', () => {
    const Quiet = {
      code: 'Q',
      captureStackTrace: false,
      statusCode: 404,
      logLevel: 'info' as const,
    };
    const { Errors } = new ErrorRegistry({ template, definitions: { Quiet } });
    expect(Errors.Quiet.of('hush')).toMatchObject({ ...Quiet, stack: 'Quiet: hush', meta: {} });
  });
});

describe('an error without a stack trace', () => {
  it('has no frames without captureStackTrace, and other errors keep theirs', () => {
    const limit = Error.stackTraceLimit;
    const Cheap = Torn.subclass('Cheap', { captureStackTrace: false });
    expect([new Cheap('m').stack, Cheap.of('m').stack]).toEqual(['Cheap: m', 'Cheap: m']);
    expect(Error.stackTraceLimit).toBe(limit);
  });
});

describe('a chain, with its metadata', () => {
  it('is reached through root, rootCause, meta and fullStack', () => {
    const first = new Error('first');
    const second = new Outer('second', { cause: first, meta: { a: 1, b: 1 } });
    const between = new Error('between', { cause: second });
    const third = new Outer('third', { cause: between, meta: { b: 2 } });
    expect(third.root).toBe(between);
    expect(third.rootCause).toBe(first);
    expect([third.meta, second.meta]).toEqual([
      { a: 1, b: 2 },
      { a: 1, b: 1 },
    ]);
    expect(second.fullStack).toBe(`${second.stack}\n==== Pre-Error-Stack ====\n${first.stack}`);
    expect(Object.keys(third)).toEqual([]);
  });

  it("is joined with its registry's separator", () => {
    const error = new ErrorRegistry({ stackSeparator: '\n--\n' }).BaseError.of(inner, 'outer');
    expect(error.fullStack).toBe(`${error.stack}\n--\n${inner.stack}`);
  });
});

describe('flexible parameters and sprintf', () => {
  const meta = { job: 7 };

  it.each([
    [[], 'Bad Request', undefined, {}],
    [['100%'], '100%', undefined, {}],
    [['%s has %03d', 'box', 7], 'box has 007', undefined, {}],
    [['%(a)s', { a: 'named' }], 'named', undefined, {}],
    [['50% off %y', 'x'], '50% off %y x', undefined, {}],
    [[null, 'plain'], 'plain', undefined, {}],
    [[inner], 'inner', inner, {}],
    [[inner, meta, 'both'], 'both', inner, meta],
    [[meta, inner, '%d', 2], '2', inner, meta],
    [[meta, '100%', inner], '100%', inner, meta],
  ])('reads %j', (args, message, cause, expectedMeta) => {
    const error = Torn.of(...args);
    expect(error).toBeInstanceOf(Torn);
    expect([error.message, error.cause, error.meta]).toEqual([message, cause, expectedMeta]);
  });
});

describe('error spaces', () => {
  it('know only their own errors, though their classes have one name and code', () => {
    const definitions = { Late: { code: 'L' } };
    const [rail, road] = [new ErrorRegistry({ definitions }), new ErrorRegistry({ definitions })];
    const errors = [
      new rail.Errors.Late(),
      new rail.BaseError(),
      new road.Errors.Late(),
      new BaseError(),
      inner,
    ];
    expect(errors.map((error) => rail.isError(error))).toEqual([true, true, false, false, false]);
  });
});
