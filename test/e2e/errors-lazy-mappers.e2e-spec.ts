import { Inject, Injectable, Module, Scope, type Provider } from '@nestjs/common';
import { LazyModuleLoader } from '@nestjs/core';
import { Http402Error, Http410Error, MapsErrors } from 'nestjs-needs';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

class Declined extends Error {}

@MapsErrors((error) => error instanceof Declined)
@Injectable()
class DeclinedMapper {
  constructor(@Inject('TEXT') private readonly text: string) {}
  map() {
    return new Http402Error(this.text);
  }
}

@MapsErrors(() => true)
class ListedMapper {
  map() {
    return new Http410Error();
  }
}

const TEXT = { provide: 'TEXT', useValue: 'Pay first' };

describe.each(adapters)('a mapper in a lazily loaded module, on %s', (adapter) => {
  let t: ErrorsApp;
  beforeEach(async () => {
    t = await startErrorsApp(adapter, { mappers: [ListedMapper] });
  });
  afterEach(() => t.app.close());

  function load(...providers: Provider[]) {
    @Module({ providers })
    class InnerModule {}
    @Module({ imports: [InnerModule] })
    class LazyModule {}
    return t.app.get(LazyModuleLoader).load(() => LazyModule);
  }

  it.each<[string, Provider]>([
    ['a class', DeclinedMapper],
    ['a value', { provide: 'MAPPER', useValue: new DeclinedMapper('Pay first') }],
    ['a factory', { provide: 'MAPPER', useFactory: async () => new DeclinedMapper('Pay first') }],
  ])('is found as %s, and comes before the mappers option', async (_, provider) => {
    await t.throwing(new Declined()).expect(410);
    await load(TEXT, provider);
    const reply = await t.throwing(new Declined());
    expect(reply).toMatchObject({ status: 402, body: { message: 'Pay first' } });
    await t.throwing(new RangeError()).expect(410);
  });

  it('is not called before it is made', async () => {
    let loading;
    const giveText = await new Promise<(text: string) => void>((onWaiting) => {
      loading = load({ provide: 'TEXT', useFactory: () => new Promise(onWaiting) }, DeclinedMapper);
    });
    await t.throwing(new Declined()).expect(410);
    giveText('Late');
    await loading;
    expect((await t.throwing(new Declined())).body.message).toBe('Late');
  });

  const scoped = (scope) => ({ provide: DeclinedMapper, useClass: DeclinedMapper, scope });
  it.each<[string, Provider[]]>([
    ['is request-scoped', [TEXT, scoped(Scope.REQUEST)]],
    ['is transient', [TEXT, scoped(Scope.TRANSIENT)]],
    [
      'injects what is request-scoped',
      [{ provide: 'TEXT', useFactory: String, scope: Scope.REQUEST }, DeclinedMapper],
    ],
  ])('is named in the log if it %s', async (_, providers) => {
    await load(...providers);
    await t.throwing(new Declined()).expect(410);
    const text = expect.stringContaining('the mapper DeclinedMapper is request-scoped');
    expect(t.logs).toEqual([{ level: 'error', text }]);
  });
});
