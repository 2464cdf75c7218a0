import { Readable } from 'node:stream';
import { jest } from '@jest/globals';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  HttpCode,
  Injectable,
  Logger,
  Next,
  NotFoundException,
  Post,
  Redirect,
  Render,
  Res,
  Scope,
  Sse,
  StreamableFile,
  UseInterceptors,
} from '@nestjs/common';
import { ErrorsModule, Needs, NeedsModule, Returns, scheme } from 'nestjs-needs';
import { map, of } from 'rxjs';
import request from 'supertest';
import { adapters, startApp } from './app.js';

const User = scheme({ id: 'int', name: 'str', bio_: 'str', joinedAt: 'date' });
const row = { id: 1, name: 'Ada', bio: null, joinedAt: new Date(0), hash: 'hunter2' };
const clean = { id: 1, name: 'Ada', joinedAt: '1970-01-01T00:00:00.000Z' };
const envelope = { intercept: (_context, next) => next.handle().pipe(map((data) => ({ data }))) };

/** As a timing or a transaction decorator that does not copy the method's metadata. */
const Wrapped: MethodDecorator = (_target, _method, descriptor: PropertyDescriptor) => {
  const { value } = descriptor;
  descriptor.value = function (...args) {
    return value.apply(this, args);
  };
};

/** A controller whose `GET /` has these decorators, the outermost first, and gives `result()`. */
function giving(result: () => unknown, ...decorators) {
  @Controller()
  class UsersController {
    find() {
      return result();
    }
  }
  const { prototype } = UsersController;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, 'find');
  Object.defineProperty(
    prototype,
    'find',
    Reflect.decorate([Get(), ...decorators], prototype, 'find', descriptor),
  );
  return UsersController;
}

const SETUPS = {
  'no module': () => [],
  NeedsModule: () => [NeedsModule.forRoot({ strict: 'keep' })],
  'both modules': () => [NeedsModule.forRoot(), ErrorsModule.forRoot()],
};

describe.each(adapters)('@Returns on %s', (adapter) => {
  const apps: { close(): unknown }[] = [];
  let logs: string[];
  beforeEach(() => {
    logs = [];
    for (const level of ['warn', 'error'] as const) {
      jest
        .spyOn(Logger.prototype, level)
        .mockImplementation((line) => void logs.push(String(line)));
    }
  });
  afterEach(async () => {
    jest.restoreAllMocks();
    await Promise.all(apps.splice(0).map((app) => app.close()));
  });

  async function serve(
    controller,
    imports = SETUPS['both modules'](),
    configure?,
    providers = [] as never[],
  ) {
    const app = await startApp(
      adapter,
      { imports, controllers: [controller], providers },
      configure,
    );
    apps.push(app);
    return request(app.getHttpServer());
  }

  describe.each(Object.entries(SETUPS))('with %s', (_name, imports) => {
    it('strips a value, a promise and an observable, and throws a returned error', async () => {
      const results = [row, Promise.resolve(row), of(row), new NotFoundException()];
      const app = await serve(
        giving(() => results.shift(), Returns(User)),
        imports(),
      );
      for (let count = 0; count < 3; count++) await app.get('/').expect(200, clean);
      await app.get('/').expect(404);
    });

    it('strips below a decorator that wraps the method and drops its metadata', async () => {
      const app = await serve(
        giving(() => row, Wrapped, Returns(User)),
        imports(),
      );
      await app.get('/').expect(200, clean);
    });

    it('answers a misfit with a plain 500, and logs the route and the places', async () => {
      const app = await serve(
        giving(() => ({ ...row, id: 'hunter2', name: null }), Returns(User)),
        imports(),
      );
      expect((await app.get('/').expect(500)).text).not.toMatch(/hunter2|\/id|fit|Users/);
      expect(logs).toEqual([expect.stringMatching(/UsersController\.find.*\/id.*\/name/)]);
      expect(logs[0]).not.toContain('hunter2');
    });

    it.each([
      ['@Res()', (target, method) => Res()(target, method, 0), /passthrough: true/],
      ['@Next()', (target, method) => Next()(target, method, 0), /passthrough: true/],
      ['@Sse()', Sse(), /each event's data/],
      ['@Render()', Render('page'), /the template/],
      ['@HttpCode(204)', HttpCode(204), /status that sends no body/],
      ['@Redirect()', Redirect('/'), /sends no body/],
    ])('stops start-up beside %s', (_decorator, decorator, remedy) =>
      expect(
        serve(
          giving(() => row, decorator, Returns(User)),
          imports(),
        ),
      ).rejects.toThrow(remedy),
    );
  });

  it.each([
    ['above', () => [UseInterceptors(envelope), Returns(User)]],
    ['below', () => [Returns(User), UseInterceptors(envelope)]],
  ])(
    'runs before an envelope that is written %s it, and a global one',
    async (_order, decorators) => {
      const app = await serve(
        giving(() => row, ...decorators()),
        undefined,
        (it) => it.useGlobalInterceptors(envelope),
      );
      await app.get('/').expect(200, { data: { data: clean } });
    },
  );

  it.each([
    [
      'ClassSerializerInterceptor',
      () => [UseInterceptors(ClassSerializerInterceptor), Returns(User)],
    ],
    [
      'passthrough',
      () => [Returns(User), (target, method) => Res({ passthrough: true })(target, method, 0)],
    ],
    ['a DTO class', () => [Returns(class extends Needs.dto(User) {})]],
  ])('strips beside %s', async (_neighbour, decorators) => {
    await (await serve(giving(() => row, ...decorators()))).get('/').expect(200, clean);
  });

  it('works on an inherited, request-scoped handler, sets the status, and leaves a direct call alone', async () => {
    class Base {
      @Post() @Returns(User, { status: 202 }) add() {
        return row;
      }
    }
    @Controller({ scope: Scope.REQUEST })
    class UsersController extends Base {}
    await (await serve(UsersController)).post('/').expect(202, clean);
    expect(new UsersController().add()).toBe(row);
  });

  it('takes no stream for an object with optional keys, even when it only logs', async () => {
    const results = [
      new StreamableFile(Buffer.from('hunter2')),
      Readable.from([row]),
      (async function* () {
        yield row;
      })(),
      undefined,
    ];
    const app = await serve(
      giving(() => results.shift(), Returns({ id_: 'int' })),
      [NeedsModule.forRoot({ returns: 'log' })],
    );
    while (results.length > 0) {
      expect((await app.get('/').expect(500)).text).not.toContain('hunter2');
    }
  });

  it("with returns: 'log', leaves misfits out and logs each place once", async () => {
    const rows = [row, { ...row, id: 'x' }, 7, { ...row, id: 'y' }];
    const app = await serve(
      giving(() => rows, Returns(scheme.list(User))),
      [NeedsModule.forRoot({ returns: 'log' })],
    );
    const { id: _, ...rest } = clean;
    for (let count = 0; count < 2; count++) {
      await app.get('/').expect(200, [clean, rest, null, rest]);
    }
    expect(logs).toEqual([expect.stringMatching(/^[^/]*"\/\*\/id": [^/]*"\/\*": [^/]*$/)]);
  });

  it.each([
    ['a scalar', 'int', /an object, a list or a record/],
    ['null', [[User, null]], /throw a 404/],
    ['an optional whole', scheme.optional(User), /throw a 404/],
    ['a mutator', { id: (id) => id }, /mutator/],
  ])('stops start-up on %s', (_kind, definition, message) =>
    expect(serve(giving(() => row, Returns(definition as never)))).rejects.toThrow(message),
  );

  it("stops start-up on a service's method", () => {
    @Injectable()
    class Users {
      @Returns(User) find() {
        return row;
      }
    }
    return expect(
      serve(
        giving(() => row),
        undefined,
        undefined,
        [Users as never],
      ),
    ).rejects.toThrow('Users.find, which is no HTTP route');
  });
});

it.each([
  ['twice', () => giving(() => row, Returns(User), Returns(User)), /twice/],
  ['with a status that has no body', () => Returns(User, { status: 204 }), /status/],
  ['on a class', () => Reflect.decorate([Returns(User) as never], class {}), /goes on a handler/],
])('@Returns is refused %s', (_case, declare, message) => expect(declare).toThrow(message));
