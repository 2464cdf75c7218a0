import { jest } from '@jest/globals';
import { Controller, Get, Logger } from '@nestjs/common';
import { ErrorMapperService, ErrorsService, Http503Error, type HandledError } from 'nestjs-needs';
import { config, firstValueFrom, map } from 'rxjs';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

@Controller()
class TillController {
  constructor(private readonly errors: ErrorsService<'payment'>) {}

  @Get('pay')
  pay() {
    throw this.errors.payment('Card %s declined', 'Visa');
  }
}

const fail = () => {
  throw new Error('Metrics are down');
};

describe.each(adapters)('ErrorsService on %s', (adapter) => {
  let shop: ErrorsApp;
  let errors: ErrorsService;
  beforeEach(async () => {
    shop = await startErrorsApp(
      adapter,
      { types: { payment: { status: 402 } } },
      { controllers: [TillController] },
    );
    errors = shop.app.get(ErrorsService);
  });
  afterEach(async () => {
    config.onUnhandledError = null;
    jest.restoreAllMocks();
    await shop.app.close();
  });

  it("is injected with the app's types", async () => {
    const { body } = await shop.http().get('/pay').expect(402);
    expect(body).toEqual({
      name: 'PaymentError',
      code: 'PAYMENT',
      status: 402,
      message: 'Card Visa declined',
    });
  });

  it('tells of each answered error once', async () => {
    const [original, mapped, next] = [
      new RangeError('Full'),
      new Http503Error(),
      jest.fn<(it: HandledError) => void>(),
    ];
    shop.app.get(ErrorMapperService).register(RangeError, () => mapped);
    errors.handled$.subscribe(next);
    errors.notFound('Made, but never thrown');
    const { body } = await shop.throwing(original);
    expect(next).toHaveBeenCalledTimes(1);
    const { host, ...handled } = next.mock.calls[0]![0];
    expect(handled).toEqual({ error: mapped, original, status: 503, traceId: body.traceId });
    expect(host.switchToHttp().getRequest().url).toBe('/act');
  });

  it('logs subscribers that fail, and serves the others', async () => {
    const unhandled = (config.onUnhandledError = jest.fn());
    const log = jest.spyOn(Logger.prototype, 'error');
    errors.handled$.subscribe(fail);
    errors.handled$.subscribe({ next: async () => fail() });
    errors.handled$.pipe(map((it) => it.status)).subscribe(fail);
    errors.handled$.pipe(map(fail)).subscribe();
    const first = firstValueFrom(errors.handled$);
    await shop.http().get('/pay').expect(402);
    // RxJS reports from a timer, which would run before this one.
    await new Promise((resolve) => setTimeout(resolve));
    expect((await first).status).toBe(402);
    expect(unhandled).not.toHaveBeenCalled();
    expect(log.mock.calls.map(([line]) => line)).toEqual(
      Array(4).fill(expect.stringContaining('Metrics are down')),
    );
  });

  it('stops at unsubscribe, and completes at shutdown', async () => {
    const [next, complete] = [jest.fn(), jest.fn()];
    errors.handled$.pipe(map(next)).subscribe().unsubscribe();
    errors.handled$.subscribe({ complete });
    await shop.http().get('/pay');
    await shop.app.close();
    expect([next.mock.calls.length, complete.mock.calls.length]).toEqual([0, 1]);
  });

  it('changes the settings of its own app alone', async () => {
    const other = await startErrorsApp(adapter);
    errors.stacks(true);
    errors.title('Bakery');
    const untouched = await other.throwing(new Error('Hidden'));
    await other.app.close();
    expect(untouched.body.stack).toBeUndefined();
    expect((await shop.throwing(new Error('Shown'))).body.stack).toContain('Shown');
    expect((await shop.http().get('/pay').accept('text/html')).text).toMatch(/<title>[^<]*Bakery/);
  });
});
