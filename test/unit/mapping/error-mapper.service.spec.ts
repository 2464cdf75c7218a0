import { jest } from '@jest/globals';
import { ErrorMapperService, MapsErrors } from 'nestjs-needs';
import { mappersOf } from '../../../src/mapping/maps-errors.js';

class Storage extends Error {}
class Disk extends Storage {}
function OldStyle() {}
OldStyle.prototype = Object.create(Error.prototype);
const to = (label) => () => new Error(label);
const named = (name) => Object.assign(new Disk(), { name });

describe('ErrorMapperService', () => {
  it.each<[string, unknown, object]>([
    ['a class', Disk, new Disk()],
    ['an ancestor', Storage, new Disk()],
    ['an old-style class', OldStyle, new OldStyle()],
    ['a class name', 'Storage', new Disk()],
    ['an error name', 'AbortError', named('AbortError')],
    ['an arrow predicate', (error) => error.code === 7, { code: 7 }],
    [
      'a function predicate',
      function (error) {
        return error.message === 'full';
      },
      new Disk('full'),
    ],
    ['a list', [TypeError, 'Disk'], new Disk()],
  ])('matches %s, and nothing else', (_, match, error) => {
    const service = new ErrorMapperService().register(match as never, to('mapped'));
    const other = new SyntaxError();
    expect(service.map(error)).toMatchObject({ message: 'mapped' });
    expect(service.map(other)).toBe(other);
  });

  it('tries the nearest class first, then predicates in order, and each mapper once', () => {
    const calls: string[] = [];
    const service = new ErrorMapperService();
    const matches = {
      first: () => true,
      error: 'Error',
      second: () => true,
      storage: [Storage, Error],
      disk: Disk,
      name: 'Full',
    };
    for (const [label, match] of Object.entries(matches)) {
      service.register(match, () => void calls.push(label));
    }
    service.map(named('Full'));
    expect(calls).toEqual(['name', 'disk', 'storage', 'error', 'first', 'second']);
  });

  it('does not map a result again', () => {
    const service = new ErrorMapperService()
      .register(Disk, () => new RangeError('once'))
      .register(RangeError, to('twice'));
    expect(service.map(new Disk()).message).toBe('once');
  });

  it.each([null, undefined, 'text', 7])('shows no mapper the thrown value %p', (value) => {
    const test = jest.fn(() => true);
    expect(new ErrorMapperService().register(test, to('mapped')).map(value)).toBe(value);
    expect(test).not.toHaveBeenCalled();
  });

  it.each([() => 'text', () => Promise.reject(new Error('late'))])(
    'refuses a result that is no error',
    (fn) => {
      const service = new ErrorMapperService().register(Disk, fn as never);
      expect(() => service.map(new Disk())).toThrow(/must return an Error or undefined/);
    },
  );

  it.each([[undefined], [[]], [''], [[Disk, 4]]])('refuses the match %p', (match) => {
    expect(() => new ErrorMapperService().register(match as never, to(''))).toThrow(
      /Give an error class/,
    );
  });
});

describe('@MapsErrors', () => {
  it('is inherited, and a subclass’s own mark replaces its parent’s', () => {
    @MapsErrors(Storage)
    class Parent {
      map() {}
      @MapsErrors('A') @MapsErrors('B') other() {}
    }
    @MapsErrors(Disk)
    class Child extends Parent {}
    expect(mappersOf(new Child()).map(([match]) => match)).toEqual([['A', 'B'], [Disk]]);
  });

  it('names the class whose match is undefined', () => {
    expect(() => MapsErrors(undefined as never)(class Early {})).toThrow(/Early.*circular import/);
  });
});
