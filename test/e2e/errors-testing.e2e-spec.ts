import { jest } from '@jest/globals';
import { Injectable } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import {
  ErrorMapperService,
  ErrorsFilter,
  ErrorsModule,
  Http400Error,
  Http409Error,
  MapsErrors,
} from 'nestjs-needs';

@MapsErrors(RangeError)
@Injectable()
class RangeMapper {
  map(): Error {
    return new Http400Error('real');
  }
}

class FakeMapper {
  map(): Error {
    return new Http409Error('fake');
  }
}

describe("in an app's own tests", () => {
  const builder = () =>
    Test.createTestingModule({ imports: [ErrorsModule.forRoot()], providers: [RangeMapper] });
  const mapped = (module) => module.get(ErrorMapperService).map(new RangeError()).message;

  it.each([
    ['a value', (override) => override.useValue({ map: () => new Http409Error('fake') })],
    ['a class', (override) => override.useClass(FakeMapper)],
  ])('%s that overrides a mapper maps its errors', async (_, use) => {
    const module = await use(builder().overrideProvider(RangeMapper)).compile();
    await module.init();
    expect(mapped(module)).toBe('fake');
  });

  it('a spy on a mapper is heard', async () => {
    const module = await (await builder().compile()).init();
    expect(mapped(module)).toBe('real');
    jest.spyOn(module.get(RangeMapper), 'map').mockReturnValue(new Http409Error('spy'));
    expect(mapped(module)).toBe('spy');
  });

  it('a filter made with new is refused, with the remedy', () => {
    expect(() => Reflect.construct(ErrorsFilter, [])).toThrow('Import ErrorsModule.forRoot()');
  });
});
