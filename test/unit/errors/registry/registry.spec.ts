import {
  BaseError,
  ErrorRegistry,
  Http404Error,
  Http409Error,
  HttpError,
  NeedsError,
} from 'nestjs-needs/core';
import { ownMessage } from '../../../../src/errors/base/faces.js';

class Outage extends Error {}
class NoDesk extends Http404Error.subclass('NoDesk') {}

describe('definitions', () => {
  const template = { code: 'What clients branch on' };

  it.each([
    [{ template, definitions: { Jam: {} } }, 'Jam lacks "code" (What clients branch on)'],
    [{ template: { response: 'The remedy' }, errors: [NoDesk] }, 'NoDesk lacks "response"'],
    [{ definitions: { Jam: { defaultMessage: 'm' } } }, 'Use "message"'],
    [{ definitions: { A: { code: 7 }, B: { code: '7' } } }, 'A and B both have the code "7"'],
    [{ definitions: { NoDesk: {} }, errors: [NoDesk] }, 'both have the name "NoDesk"'],
    [{ definition: {} }, 'Did you mean "definitions"?'],
    [{ errors: NoDesk }, 'must be a list of classes'],
    [{ errors: [undefined] }, 'Check its import'],
  ])('are refused (%#)', (options, fault) => {
    expect(() => new ErrorRegistry(options as never)).toThrow(fault);
  });
});

describe('a registry', () => {
  let registry: ErrorRegistry;
  beforeEach(() => {
    registry = new ErrorRegistry({ errors: [NoDesk, Outage] });
  });

  it.each([
    ['NoDesk', NoDesk],
    ['nodesk', NoDesk],
    ['NO_DESK', NoDesk],
    ['outage', Outage],
    [404, Http404Error],
    ['Http409Error', Http409Error],
    ['http409error', Http409Error],
    ['HttpError', HttpError],
    ['constructor', undefined],
    ['__proto__', undefined],
  ])('looks up %s', (key, Class) => {
    expect(registry.find(key)).toBe(Class);
  });

  it('registers a class twice, under a key, and forgets it', () => {
    registry.register(Outage).register('down', Outage);
    expect(registry.list()).toEqual([NoDesk, Outage]);
    expect(registry.isRegisteredType(new Outage(), 'down')).toBe(true);
    registry.unregister('down').unregister('outage');
    expect([registry.find('Outage'), registry.isError(new Outage())]).toEqual([undefined, false]);
  });

  it('takes plain classes that only inherit one code', () => {
    class NoChair extends Http404Error {}
    class NoLamp extends Http404Error {}
    expect(registry.register(NoChair).register(NoLamp).find(404)).toBe(Http404Error);
  });

  it("shares nothing with another, but can register another's classes", () => {
    const Mine = registry.define({ name: 'Mine' });
    const other = new ErrorRegistry();
    expect([other.find('Mine'), other.isError(new Mine())]).toEqual([undefined, false]);
    expect(other.BaseError).not.toBe(registry.BaseError);
    for (const errors of [registry, [registry], registry.Errors]) {
      expect(new ErrorRegistry({ errors }).list()).toEqual([NoDesk, Outage, Mine]);
    }
  });

  it.each([
    ['nodesk', NoDesk],
    ['outage', Outage],
    ['constructor', BaseError],
  ])('creates and merges under the key %s', (key, Class) => {
    const created = registry.create(key, { message: 'm', floor: 2 });
    expect(created).toBeInstanceOf(Class);
    expect(created).toMatchObject({ message: 'm', floor: 2 });

    const cause = Object.assign(new Error('inner'), { floor: 1, port: 80, status: 401 });
    const merged = registry.merge(cause, key, { floor: 2 });
    expect(merged).toBeInstanceOf(Class);
    expect(merged).toMatchObject({
      message: 'inner',
      description: 'inner',
      floor: 2,
      port: 80,
      cause,
    });
    expect(merged.status).not.toBe(401);
    expect(ownMessage(merged)).toBe('');
  });

  it('makes a foreign class whose constructor takes no message first', () => {
    class Refused extends Error {
      constructor(reply) {
        super(reply.body.text);
      }
    }
    registry.register(Refused).register(AggregateError);
    expect(registry.create('refused', 'm')).toBeInstanceOf(Refused);
    expect(registry.parse({ name: 'Refused', message: 'm' }).message).toBe('m');
    expect(registry.create('aggregateerror', 'all')).toMatchObject({ message: 'all', errors: [] });
  });

  it("gives a foreign class the inner error's code", () => {
    const cause = Object.assign(new Error('inner'), { code: 'EPIPE' });
    expect(registry.merge(cause, 'outage').code).toBe('EPIPE');
    expect(registry.merge(cause, 'outage', { code: 'MINE' }).code).toBe('MINE');
  });

  it("revives another library's HttpError by its status", () => {
    expect(registry.parse({ name: 'HttpError', status: 409 })).toBeInstanceOf(Http409Error);
  });

  const body = { name: 'NoDesk', code: 'NO_DESK', status: 404, message: 'Taken', floor: 2 };

  it.each([
    ['a reply', body],
    ['JSON text', JSON.stringify(body)],
    [
      'a problem',
      { type: 'about:blank', title: 'T', status: 404, detail: 'Taken', code: 'NO_DESK', floor: 2 },
    ],
    ['an RPC failure', { error: body }],
  ])('revives a plain extends from %s', (_, json) => {
    const revived = registry.parse(json);
    expect(revived).toBeInstanceOf(NoDesk);
    expect(JSON.parse(JSON.stringify(revived))).toEqual(body);
  });

  it('revives a foreign class, and an unknown one by its status', () => {
    expect(registry.parse({ name: 'Outage', message: 'm' })).toBeInstanceOf(Outage);
    const unknown = registry.parse({ name: 'Clash', code: 'CLASH', status: 409, traceId: 't' });
    expect(unknown).toBeInstanceOf(Http409Error);
    expect(unknown).toMatchObject({ code: 'CLASH', meta: { traceId: 't' } });
  });

  it('revives the issues of a validation reply', () => {
    const entry = { in: 'query', code: 'param-expected', message: 'required' };
    const errors = [{ ...entry, pointer: '/a~1b/0' }];
    const revived = registry.parse({
      code: entry.code,
      status: 400,
      param_names: 'a/b[0]',
      errors,
    });
    expect(revived).toBeInstanceOf(NeedsError);
    expect(revived.issues).toEqual([{ ...entry, path: ['a/b', 0] }]);
  });
});
