import { scheme, SchemeError } from 'nestjs-needs/core';
import { outcome } from '../both-paths.js';

enum State {
  Draft = 'draft',
  Sent = 'sent',
}
enum Level {
  Low,
  High,
  Below = -1.5,
}
enum Mixed {
  One = 1,
  Name = 'One',
}
enum Channel {
  Email = 'email',
  Sms = 'sms',
}

describe('scheme.enum', () => {
  it.each<[Record<string, string | number>, unknown[]]>([
    [State, ['draft', 'sent']],
    [Level, [0, 1, -1.5]],
    [Mixed, [1, 'One']],
    [{ only: 'int' }, ['int']],
  ])('of %j has just its values', (values, members) => {
    expect(scheme.enum(values).toJsonSchema().enum).toEqual(members);
  });

  it('reads a number from text, and refuses its name', () => {
    expect(outcome(scheme.enum(Level), '1')).toEqual({ value: Level.High });
    expect(outcome(scheme.enum(Level), 'High')).toEqual(['expected 0, 1 or -1.5']);
  });

  it.each([[{}], [['a']], [{ a: {} }], ['str'], [undefined]])('refuses %j', (values) => {
    expect(() => scheme.enum(values as never)).toThrow(SchemeError);
  });
});

describe('an enum given bare', () => {
  it.each<[unknown]>([
    [State],
    [Level],
    [Mixed],
    [Channel],
    [{ a: 'up', b: 'down' }],
    [{ url: 'url', fax: 'fax' }],
  ])('%j points to scheme.enum', (state) => {
    expect(() => scheme({ state })).toThrow(/at 'state\..*scheme\.enum/);
  });

  it('is not suspected in a misspelt definition, or in one that works', () => {
    expect(() => scheme({ id: 'int', age: 'itn' } as never)).toThrow(/Did you mean 'int'\?$/);
    expect(scheme({ Email: 'email' }).validate({ Email: 'a@example.com' }).ok).toBe(true);
  });
});
