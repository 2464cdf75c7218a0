import { STATUS_CODES } from 'node:http';
import { ErrorMapperService } from 'nestjs-needs';
import * as core from 'nestjs-needs/core';
import { ErrorRegistry, Http403Error, HttpError, errorToJSON } from 'nestjs-needs/core';

let registry: ErrorRegistry;
beforeEach(() => {
  registry = new ErrorRegistry();
});

describe('defining messages', () => {
  const texts = { message: 'Oven is cold', explanation: 'No gas.', response: 'Open the valve.' };

  it.each([
    [{}, 'Cold: An unexpected Cold occurred.\nCode: 601'],
    [{ message: texts.message }, 'Cold: Oven is cold\nCode: 601'],
    [texts, 'Cold: Oven is cold\nCode: 601\nExplanation: No gas.\nResponse: Open the valve.'],
  ])('with %j prints them', (options, printed) => {
    expect(String(new (registry.define({ name: 'Cold', ...options }))())).toBe(printed);
  });

  it('lets an instance replace them', () => {
    const Cold = registry.define({ name: 'Cold', ...texts });
    const own = { explanation: 'No match.', response: 'Buy some.' };
    expect(new Cold('Unlit', own)).toMatchObject({ message: 'Unlit', ...own });
  });

  it('prints the other keys of an options object', () => {
    const error = new Http403Error({ message: 'Staff only', door: 'B' });
    expect(String(error)).toBe('Http403Error: Staff only\nCode: 403\ndoor: B');
  });
});

describe('codes, inheritance and namespacing', () => {
  it('defines classes with the next free code, a parent and a scope', () => {
    const scope = {};
    registry.define({ name: 'Fixed', code: 602 });
    const First = registry.define({ name: 'First', status: 409, scope });
    const Second = registry.define({ name: 'Second', parent: First });
    expect([new First().code, new Second().code, new Second().status]).toEqual([601, 603, 409]);
    expect(new Second()).toBeInstanceOf(registry.BaseError);
    expect(scope).toEqual({ First });
  });

  it("hand a parent's defaults to a child, which its parent catches", () => {
    const Oven = registry.define({ name: 'Oven', status: 503, response: 'Call the baker.' });
    const error = new (registry.define({ name: 'Door', parent: Oven }))();
    expect(error).toBeInstanceOf(Oven);
    expect(error).toMatchObject({ code: 602, status: 503, response: 'Call the baker.' });
  });
});

describe('looking up', () => {
  it.each([2300, '2300', 'Burnt'])('finds a defined class by %j', (key) => {
    const Burnt = registry.define({ name: 'Burnt', code: 2300 });
    expect(registry.find(key)).toBe(Burnt);
  });
});

describe('stack traces', () => {
  it('are in errorToJSON on request, and never in toString or toJSON', () => {
    const error = new Http403Error();
    expect(errorToJSON(error, { stacks: true }).stack).toContain('errors.spec.ts');
    expect(JSON.stringify([errorToJSON(error), error, String(error)])).not.toContain('.spec.ts');
  });
});

describe('mappers', () => {
  it('turn several classes, given by name, into one', () => {
    const classes = ['NoFlour', 'NoYeast'].map((name) => registry.define({ name }));
    const Closed = registry.define({ name: 'Closed' });
    const mappers = new ErrorMapperService().register(['NoFlour', 'NoYeast'], () => new Closed());
    for (const Class of classes) expect(mappers.map(new Class())).toBeInstanceOf(Closed);
  });
});

describe('native errors', () => {
  it.each([
    [undefined, { name: 'URIError', message: 'Odd link' }],
    [
      { kind: ['constructor.name'], text: ['hint', 'message'] },
      { kind: 'URIError', text: 'Odd link' },
    ],
  ])('become JSON with the fields %j', (fields, json) => {
    expect(errorToJSON(new URIError('Odd link'), { fields })).toEqual(json);
  });
});

describe('the HTTP classes', () => {
  // 509 is in Node's table, but was never registered.
  const statuses = Object.keys(STATUS_CODES)
    .map(Number)
    .filter((n) => n >= 400 && n !== 509);

  it.each(statuses)('include %d', (status) => {
    const error = new (Reflect.get(core, `Http${status}Error`))();
    expect(error).toBeInstanceOf(HttpError);
    expect(error).toMatchObject({ name: `Http${status}Error`, code: status, status });
    expect(error.message).toBe(STATUS_CODES[status]);
  });
});
