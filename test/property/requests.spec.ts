// The app's own code may throw, reject or wait anywhere in a request: there is one reply, nothing
// runs twice, and no rejection is left unhandled, on which Jest fails the test.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Body,
  Controller,
  Injectable,
  NotFoundException,
  Param,
  Post,
  Query,
  Scope,
} from '@nestjs/common';
import fc from 'fast-check';
import { ErrorsModule, Needs, NeedsModule, scheme } from 'nestjs-needs';
import request from 'supertest';
import { adapters, startApp } from '../e2e/app.js';
import { runs } from './runs.js';

const ACTS = ['pass', 'refuse', 'throw', 'reject', 'wait', 'wait, refuse', 'wait, reject'];
const PLACES = [
  'first',
  'second',
  'refinement',
  'provider',
  'injected',
  'before',
  'query',
  'param',
  'after',
  'header',
];
const CANNOT_REFUSE = ['provider', 'before', 'after'];

let script: Record<string, string> = {};
let calls: string[] = [];

const actAt = (place: string) => (value) => {
  calls.push(place);
  const act = script[place]!;
  const finish = () => {
    if (/throw|reject/.test(act)) throw new NotFoundException(place);
    return act.endsWith('refuse') ? new Error('is refused') : value;
  };
  if (act.startsWith('wait')) return sleep(1).then(finish);
  return act === 'reject' ? Promise.resolve().then(finish) : finish();
};

@Injectable({ scope: Scope.REQUEST })
class Service {}

function controller() {
  const Input = scheme({
    a: actAt('first'),
    b: actAt('second'),
    c: Needs.inject(Service, (_service, value) => actAt('injected')(value)),
  }).refine(actAt('refinement'));
  @Controller()
  class ScriptedController {
    @Post(':id')
    run(
      @Body(Needs(Input)) _body: object,
      @Query('q', Needs(actAt('query'))) _query: unknown,
      @Param('id', Needs(actAt('param')), { transform: actAt('after') }) _id: unknown,
      @Needs.headers({ 'x-a': actAt('header') }) _headers: object,
    ) {}

    @Post('piped/:id')
    piped(
      @Body(Needs(Input)) _body: object,
      @Query('q', { transform: actAt('before') }, Needs(actAt('query'))) _query: unknown,
      @Param('id', Needs(actAt('param'))) _id: unknown,
    ) {}
  }
  return ScriptedController;
}

const act = fc.oneof(
  { arbitrary: fc.constantFrom('pass', 'wait'), weight: 2 },
  fc.constantFrom(...ACTS),
);
const scripts = fc.record(
  Object.fromEntries(
    PLACES.map((place) => [
      place,
      CANNOT_REFUSE.includes(place) ? act.filter((it) => !it.endsWith('refuse')) : act,
    ]),
  ),
);

describe.each(adapters.flatMap((it) => [true, false].map((has) => [it, has] as const)))(
  "the app's code across the parts of a request, on %s (modules: %s)",
  (adapter, hasModules) => {
    it('gets one true reply, runs once, and leaves no rejection unhandled', async () => {
      const app = await startApp(adapter, {
        imports: hasModules ? [NeedsModule.forRoot(), ErrorsModule.forRoot()] : [],
        controllers: [controller()],
        providers: [
          { provide: Service, scope: Scope.REQUEST, useFactory: () => actAt('provider')({}) },
        ],
      });
      const property = fc.asyncProperty(
        scripts,
        fc.constantFrom('/1', '/piped/1'),
        async (next, path) => {
          script = next;
          calls = [];
          const { status } = await request(app.getHttpServer())
            .post(`${path}?q=1`)
            .set('x-a', '1')
            .send({ a: 1, b: 2, c: 3 });
          // Until all that was started has ended.
          for (let seen = -1; seen < calls.length; await sleep(4)) seen = calls.length;
          expect(calls).toEqual([...new Set(calls)]);
          const failures = calls.flatMap((place) => {
            if (/throw|reject/.test(script[place]!)) return 404;
            return script[place]!.endsWith('refuse') ? 400 : [];
          });
          expect(failures.length > 0 ? failures : [201]).toContain(status);
        },
      );
      await fc.assert(property, runs(60)).finally(() => app.close());
    });
  },
);
