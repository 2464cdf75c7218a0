import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import {
  Body,
  ConflictException,
  Controller,
  ForbiddenException,
  Get,
  Post,
  UseGuards,
  ValidationPipe,
} from '@nestjs/common';
import { HealthCheck, HealthCheckService, TerminusModule } from '@nestjs/terminus';
import { context, trace } from '@opentelemetry/api';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import * as Sentry from '@sentry/node';
import { IsInt } from 'class-validator';
import { ErrorsModule, Needs, NeedsModule } from 'nestjs-needs';
import { pinoHttp } from 'pino-http';
import * as v from 'valibot';
import { z } from 'zod';
import { examplesIn, load, root } from '../docs/examples.js';
import { adapters, startApp } from '../e2e/app.js';

// Throttler `require`s Nest 12's ES modules, which Node can do but Jest cannot before Node 24.9.
for (const name of process.env.NEST === '11' ? [] : ['@nestjs/common', '@nestjs/core']) {
  const real = await import(name);
  jest.doMock(name, () => real);
}
const { ThrottlerGuard, ThrottlerModule } = await import('@nestjs/throttler');

const page = examplesIn('neighbours.md', readFileSync(join(root, 'docs/neighbours.md'), 'utf8'));
const documented = async (name: string) =>
  (await load(page.find(({ code }) => code.includes(name))!))[name];

class Classic {
  @IsInt() pages!: number;
}

@Controller()
class Routes {
  constructor(private readonly health: HealthCheckService) {}

  @Get('health')
  @HealthCheck()
  check() {
    return this.health.check([() => ({ shelf: { status: 'down' } })]);
  }

  @Get('limited')
  @UseGuards(ThrottlerGuard)
  limited() {}

  @Get('crash')
  crash() {
    throw Object.assign(new TypeError('Shelf fell'), { config: { token: 'tok-9' } });
  }

  @Get('conflict')
  conflict() {
    throw new ConflictException('Taken');
  }

  @Get('forbidden')
  forbidden() {
    throw new ForbiddenException();
  }

  @Post('classic')
  classic(@Body() body: Classic) {
    return body;
  }

  @Post('zod')
  zod(@Body(Needs(z.object({ pages: z.number() }))) body: object) {
    return body;
  }

  @Post('valibot')
  valibot(@Body(Needs(v.object({ pages: v.number() }))) body: object) {
    return body;
  }
}

describe.each(adapters)('on %s', (adapter) => {
  const apps = [];
  afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));

  async function start({
    ours = [NeedsModule.forRoot(), ErrorsModule.forRoot()],
    providers = [],
    middleware = [],
  } = {}) {
    const imports = [
      ...ours,
      TerminusModule,
      ThrottlerModule.forRoot([{ ttl: 600_000, limit: 1 }]),
    ];
    const app = await startApp(
      adapter,
      { imports, providers, controllers: [Routes] },
      async (it) => {
        it.useGlobalPipes(new ValidationPipe({ whitelist: true }));
        for (const each of middleware) it.use(each);
      },
    );
    apps.push(app);
    const url = await app.getUrl();
    return async (path: string, json?: object) => {
      const post = {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(json),
      };
      const response = await fetch(`${url}/${path}`, json && post);
      const text = await response.text();
      return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
    };
  }

  it("keeps Terminus's report", async () => {
    const [ours, nests] = [await start(), await start({ ours: [] })];
    const { status, body } = await ours('health');
    expect([status, body.error]).toEqual([503, { shelf: { status: 'down' } }]);
    expect(body).toEqual((await nests('health')).body);
  });

  it("keeps Throttler's 429 and its header", async () => {
    const call = await start();
    expect((await call('limited')).headers.get('x-ratelimit-limit')).toBe('1');
    const { status, headers, body } = await call('limited');
    expect([status, body.code]).toEqual([429, 429]);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
  });

  it.each([
    ['classic', { message: 'pages must be an integer number' }],
    ['zod', { pointer: '/pages', message: 'Invalid input: expected number, received string' }],
    [
      'valibot',
      { pointer: '/pages', message: 'Invalid type: Expected number but received "many"' },
    ],
  ])('validates a %s route', async (path, entry) => {
    const call = await start();
    expect((await call(path, { pages: 3 })).body).toEqual({ pages: 3 });
    expect(await call(path, { pages: 'many' })).toMatchObject({
      status: 400,
      body: { errors: [entry] },
    });
  });

  it('has pino-http log the real error, with secrets masked', async () => {
    let write;
    const written = new Promise<string>((resolve) => (write = resolve));
    const call = await start({ middleware: [pinoHttp({}, { write })] });
    const { traceId } = (await call('crash')).body;
    const line = await written;
    expect(JSON.parse(line).err).toMatchObject({
      type: 'TypeError',
      message: 'Shelf fell',
      stack: expect.stringContaining('Routes.crash'),
      traceId,
    });
    expect(line).not.toContain('tok-9');
  });

  it("answers with OpenTelemetry's trace id as the docs show", async () => {
    new NodeTracerProvider().register({ propagator: null });
    const ids: string[] = [];
    const traced = (_request, _response, next) =>
      trace.getTracer('test').startActiveSpan('request', (span) => {
        ids.push(span.spanContext().traceId);
        next();
      });
    const call = await start({ ours: [await documented('tracedErrors')], middleware: [traced] });
    const replies = [await call('crash'), await call('classic', {})];
    for (const api of [trace, context]) api.disable();
    expect(replies.map(({ body }) => body.traceId)).toEqual(ids);
    expect(new Set(ids).size).toBe(2);
  });

  it('reports a 5xx to Sentry as the docs show', async () => {
    const events = [];
    const transport = () => ({
      send: async ([, items]) => (
        events.push(...items.filter(([{ type }]) => type === 'event')),
        {}
      ),
      flush: async () => true,
    });
    Sentry.init({
      dsn: 'http://key@127.0.0.1/1',
      transport,
      defaultIntegrations: false,
      enableRuntimeChannelInjection: false,
    });
    const call = await start({ providers: [await documented('SentryReporter')] });
    await call('conflict');
    const { traceId } = (await call('crash')).body;
    await Sentry.close();
    expect(events).toMatchObject([
      [{}, { tags: { traceId }, exception: { values: [{ value: 'Shelf fell' }] } }],
    ]);
  });

  it("keeps Nest's own body as the docs show", async () => {
    const ours = await start({ ours: [await documented('errorsModule')] });
    const nests = await start({ ours: [] });
    for (const [path, json] of [
      ['conflict'],
      ['forbidden'],
      ['crash'],
      ['nowhere'],
      ['classic', {}],
    ]) {
      expect((await ours(path, json)).body).toEqual((await nests(path, json)).body);
    }
  });
});
