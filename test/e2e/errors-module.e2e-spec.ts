import {
  Catch,
  Controller,
  Get,
  Inject,
  Injectable,
  Module,
  Redirect,
  Res,
  Scope,
  ServiceUnavailableException,
  UseFilters,
  UseInterceptors,
  type INestApplication,
  type ModuleMetadata,
} from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR, HttpAdapterHost } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import {
  ErrorMapperService,
  ErrorRegistry,
  ErrorsFilter,
  ErrorsModule,
  Http404Error,
  Http409Error,
  Http503Error,
  MapsErrors,
} from 'nestjs-needs';
import { map, of } from 'rxjs';
import request from 'supertest';
import { adapters, startApp } from './app.js';
import { startErrorsApp } from './errors-app.js';

class Jam extends Error {}
const Lost = Http404Error.subclass('Lost');
const fail = (message) => () => {
  throw new Error(message);
};

@Module({ providers: [{ provide: 'RETRY', useValue: '12' }], exports: ['RETRY'] })
class RetryModule {}

@MapsErrors(Jam, 'RangeError')
@Injectable()
class JamMapper {
  constructor(@Inject('RETRY') private readonly retry) {}
  map() {
    return new Http503Error({ headers: { 'Retry-After': this.retry } });
  }
}

class ClashMapper {
  @MapsErrors((error) => error.message === 'clash')
  clash() {
    return new Http409Error('Taken');
  }
}

@Catch(Lost)
class OwnFilter {
  constructor(private readonly adapterHost: HttpAdapterHost) {}
  catch(_error, host) {
    this.adapterHost.httpAdapter.reply(host.getArgByIndex(1), 'own', 418);
  }
}

@Injectable()
class Envelope {
  intercept(_context, next) {
    return next.handle().pipe(map((data) => ({ data })));
  }
}

/** A fresh class for each app, so that no case leans on metadata that an earlier one left. */
function returningController(...decorators) {
  @Controller()
  class Returning {
    @Get('now') now() {
      return new Lost();
    }
    @Get('later') async later() {
      return new Lost();
    }
    @Get('observed') observed() {
      return of(new Lost());
    }
    @Get('wrapped') @UseInterceptors(Envelope) wrapped() {
      return new Lost();
    }
    @Get('redirected') @Redirect('/fine') redirected() {
      return new Lost();
    }
    @Get('by-hand') byHand(@Res() _res) {
      return new Lost();
    }
    @Get('filtered') @UseFilters(OwnFilter) filtered() {
      return new Lost();
    }
    @Get('fine') fine() {
      return { ok: true };
    }
  }
  for (const decorate of decorators) decorate(Returning);
  return Returning;
}

// Far from any throw, since the development page shows the source lines around one.
const PASSWORD = 's3cret';
const DATABASE_URL = `postgres://me:${PASSWORD}@db/books`;

describe.each(adapters)('ErrorsModule on %s', (adapter) => {
  const apps: INestApplication[] = [];
  afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));
  const start = async (options?, metadata?: ModuleMetadata, configure?) => {
    const started = await startErrorsApp(adapter, options, metadata, configure);
    apps.push(started.app);
    return started;
  };
  const startBare = async (metadata: ModuleMetadata) => {
    apps.push(await startApp(adapter, metadata));
    return request(apps.at(-1)!.getHttpServer());
  };

  describe('options', () => {
    it.each(['application/json', 'application/problem+json', 'text/html', 'text/plain'])(
      'stacks shows text, stack and causes in %s, with secrets masked',
      async (type) => {
        const t = await start({ stacks: true });
        const cause = new TypeError(`No route to ${DATABASE_URL}`);
        const reply = await t.throwing(new Error('Cannot lend', { cause })).accept(type);
        expect(reply.text).toMatch(/Cannot lend.*errors-module\.e2e-spec.*No route to/s);
        expect(reply.text).not.toContain(PASSWORD);
      },
    );

    it('stacks still quotes no malformed body', async () => {
      const t = await start({ stacks: true });
      const reply = await t.http().post('/act').type('json').send('{"a": hunter}').expect(400);
      expect(reply.text).not.toContain('hunter');
    });

    it('redact masks more keys in the log', async () => {
      const t = await start({ redact: ['pin'] });
      await t.throwing(new Http503Error({ meta: { card: { pin: 'zebra', brand: 'acme' } } }));
      expect(t.logs[0]!.text).toContain('acme');
      expect(t.logs[0]!.text).not.toContain('zebra');
    });

    it('problem answers JSON clients with problem+json, but leaves the app’s own body', async () => {
      const t = await start({ problem: true });
      expect((await t.throwing(new Lost())).type).toBe('application/problem+json');
      await t.throwing(new ServiceUnavailableException({ db: 'down' })).expect(503, { db: 'down' });
    });

    it('json and html give the app’s own body and page', async () => {
      const t = await start({
        json: (view, host) => ({ statusCode: view.status, at: host.getArgByIndex(0).url }),
        html: (view) => (view.status === 404 ? '<p>Lost</p>' : undefined),
      });
      await t.throwing(new Lost()).expect(404, { statusCode: 404, at: '/act' });
      await t.throwing(new Lost()).accept('text/html').expect(404, '<p>Lost</p>');
      await t
        .throwing(new Jam())
        .accept('text/html')
        .expect(500, /<!doctype html>/);
    });

    it.each([
      ['throws', fail('sour'), /sour/],
      ['is async', async () => fail('sour')(), /cannot be async/],
      ['returns the wrong thing', () => () => {}, /must return/],
    ])('sends the usual reply and logs when a hook %s', async (_, hook, logged) => {
      const t = await start({ json: hook, html: hook });
      for (const type of ['application/json', 'text/html']) {
        await t.throwing(new Lost()).accept(type).expect(404, /LOST/);
        expect(t.logs).toEqual([{ level: 'error', text: expect.stringMatching(logged) }]);
      }
    });

    it('two apps share no settings, mappers or classes', async () => {
      const first = await start({ title: 'A & B', mappers: [ClashMapper], errors: [Lost] });
      const second = await start();
      const page = (t) => t.throwing(new Error('clash')).accept('text/html');
      await page(first).expect(409, /<title>A &#38; B</);
      await page(second).expect(500, /<title>Error</);
      expect(second.app.get(ErrorRegistry).find('Lost')).toBeUndefined();
    });
  });

  describe('mappers', () => {
    it('finds providers in any module, and logs the original', async () => {
      @Module({ imports: [RetryModule], providers: [JamMapper, ClashMapper] })
      class Deep {}
      const t = await start({}, { imports: [Deep] });
      await t.throwing(new RangeError()).expect(503);
      await t.throwing(new Error('clash')).expect(409);
      const reply = await t.throwing(new Jam('tray 2')).expect(503).expect('Retry-After', '12');
      expect(reply.text).not.toContain('tray 2');
      expect(t.logs).toEqual([{ level: 'error', text: expect.stringContaining('tray 2') }]);
    });

    it('takes classes and instances from forRootAsync', async () => {
      const useFactory = async (retry) => ({
        title: retry,
        mappers: [JamMapper, new ClashMapper()],
      });
      await startBare({
        imports: [
          ErrorsModule.forRootAsync({ imports: [RetryModule], inject: ['RETRY'], useFactory }),
        ],
      });
      const service = apps[0]!.get(ErrorMapperService);
      expect(service.map(new Jam())).toMatchObject({ headers: { 'Retry-After': '12' } });
      expect(service.map(new Error('clash'))).toBeInstanceOf(Http409Error);
    });

    it('logs a mapper that fails, and tries the next', async () => {
      const t = await start();
      const service = t.app.get(ErrorMapperService);
      service.register(Jam, fail('sour')).register(Jam, () => new Lost());
      await t.throwing(new Jam()).expect(404);
      expect(t.logs).toEqual([{ level: 'error', text: expect.stringContaining('sour') }]);
    });
  });

  describe('the filter is the last resort', () => {
    it.each<[string, ModuleMetadata, unknown?]>([
      ['an APP_FILTER', { providers: [{ provide: APP_FILTER, useClass: OwnFilter }] }],
      [
        'useGlobalFilters',
        {},
        (app) => app.useGlobalFilters(new OwnFilter(app.get(HttpAdapterHost))),
      ],
    ])('after %s', async (_, metadata, ...[configure]) => {
      const t = await start({}, metadata, configure);
      await t.throwing(new Lost()).expect(418, 'own');
      await t.throwing(new Jam()).expect(500, /Http500Error/);
    });

    it('and can be named in @UseFilters', async () => {
      const controllers = [returningController(UseFilters(ErrorsFilter))];
      const t = await start(
        {},
        { controllers, providers: [{ provide: APP_FILTER, useClass: OwnFilter }] },
      );
      await t.http().get('/now').expect(404, /LOST/);
    });
  });

  describe('a returned error counts as thrown', () => {
    const globally = (scope?) => [{ provide: APP_INTERCEPTOR, useClass: Envelope, scope }];

    it.each<[string, unknown[], ModuleMetadata['providers'], unknown?]>([
      ['no interceptor', [], []],
      ['a controller’s interceptor', [UseInterceptors(Envelope)], []],
      ['an APP_INTERCEPTOR', [], globally()],
      ['a request-scoped APP_INTERCEPTOR', [], globally(Scope.REQUEST)],
      ['useGlobalInterceptors', [], [], (app) => app.useGlobalInterceptors(new Envelope())],
      ['a request-scoped controller', [Controller({ scope: Scope.REQUEST })], []],
    ])('with %s', async (_, decorators, providers, ...[configure]) => {
      const controllers = [returningController(...decorators)];
      const t = await start({}, { controllers, providers }, configure);
      for (const path of ['now', 'later', 'observed', 'wrapped', 'redirected', 'by-hand']) {
        await t
          .http()
          .get(`/${path}`)
          .expect(404, /"code":"LOST"/);
      }
      await t.http().get('/filtered').expect(418, 'own');
      await t
        .http()
        .get('/fine')
        .expect(200, /"ok":true/);
    });

    it('in each app with the module, and in no other with the same controller', async () => {
      const controllers = [returningController()];
      const first = await start({}, { controllers });
      const without = await startBare({ controllers });
      const second = await start({}, { controllers });
      await first.http().get('/wrapped').expect(404);
      await without.get('/wrapped').expect(200);
      await second.http().get('/wrapped').expect(404);
    });
  });
});

describe('ErrorsModule at start-up', () => {
  const init = async (imports, providers: ModuleMetadata['providers'] = []) =>
    (await Test.createTestingModule({ imports: imports(), providers }).compile()).init();
  const root = (options) => () => [ErrorsModule.forRoot(options)];

  it('registers classes from a list, a registry, its Errors and forFeature', async () => {
    const shared = new ErrorRegistry({ errors: [Lost] });
    for (const errors of [[Lost], shared, shared.Errors]) {
      const module = await init(() => [
        ErrorsModule.forFeature([Jam]),
        ErrorsModule.forRoot({ errors }),
      ]);
      const registry = module.get(ErrorRegistry);
      expect([registry.find('Lost'), registry.find('Jam')]).toEqual([Lost, Jam]);
    }
    expect(shared.find('Jam')).toBeUndefined();
  });

  @MapsErrors(Jam)
  class Hollow {}

  it.each<[() => unknown, RegExp, ModuleMetadata['providers']?]>([
    [root({ stack: true }), /unknown option "stack".*stacks/],
    [root({ stacks: 'false' }), /"stacks" must be true or false/],
    [root({ json: {} }), /"json" must be a function/],
    [root({ redact: 'pin' }), /"redact" must be a list/],
    [root({ errors: [undefined] }), /"errors" must be a list of error classes/],
    [root({ mappers: [() => {}] }), /"mappers" must be a list of mapper classes/],
    [root({ mappers: [Envelope] }), /Envelope in "mappers".*@MapsErrors/],
    [root({ mappers: [Hollow] }), /Hollow.*no map\(error\)/],
    [root({ errors: [Lost], template: { owner: { required: true } } }), /Lost.*owner/],
    [root(null), /options must be an object/],
    [
      root({}),
      /ClashMapper is request-scoped/,
      [{ provide: ClashMapper, useClass: ClashMapper, scope: Scope.REQUEST }],
    ],
    [() => [ErrorsModule.forRootAsync({} as never)], /pass \{ useFactory/],
    [
      () => [ErrorsModule.forRootAsync({ useFactory: () => ({}), stacks: true } as never)],
      /unknown option "stacks"/,
    ],
    [() => [ErrorsModule.forRoot(), ErrorsModule.forRoot({ stacks: true })], /set up twice/],
    [() => [ErrorsModule], /needs ErrorsModule.forRoot/],
    [() => [ErrorsModule.forFeature([Jam])], /needs ErrorsModule.forRoot/],
    [() => [ErrorsModule.forFeature(Jam as never)], /pass a list of error classes/],
  ])('fails with the culprit and the remedy: %#', async (imports, message, providers = []) => {
    await expect(init(imports, providers)).rejects.toThrow(message);
  });
});
