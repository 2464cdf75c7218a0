import { readFileSync } from 'node:fs';
import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import fc from 'fast-check';
import qs from 'qs';
import request from 'supertest';
import { adapters, startApp } from '../../test/e2e/app.js';
import { readDocument } from '../../test/e2e/documented.js';
import { runs } from '../../test/property/runs.js';
import { AppModule } from '../src/app.module.js';
import { UsersService } from '../src/users/users.service.js';

const PNG = readFileSync(new URL('../../docs/development-page.png', import.meta.url));

/** Sets what a request carries. */
type Fill = (sent: request.Test) => request.Test;

const mostly = <T>(good: fc.Arbitrary<T>, bad: fc.Arbitrary<unknown>) =>
  fc.oneof({ weight: 9, arbitrary: good }, { weight: 1, arbitrary: bad });
const orJunk = <T>(good: fc.Arbitrary<T>) => mostly(good, fc.jsonValue({ maxDepth: 1 }));
const word = fc.stringMatching(/^[a-z0-9_-]{1,8}$/);
// Few enough that some are taken.
const name = fc.integer({ min: 1, max: 12 }).map((number) => `user${number}`);
const country = orJunk(fc.constantFrom('ca', 'de', 'jp', 'us'));
const age = orJunk(fc.integer({ min: 13, max: 120 }));
const id = mostly(fc.constantFrom(1, 2, 3, 999), word);

const signUp = fc.record(
  {
    username: orJunk(name),
    email: orJunk(name.map((it) => `${it}@example.com`)),
    password: orJunk(fc.constant('plum-orchard')),
    age,
    address: fc.record({ country }),
  },
  { requiredKeys: ['username', 'email', 'password', 'address'] },
);
const search = fc.record(
  {
    page: orJunk(fc.integer({ min: 1, max: 3 })),
    size: orJunk(fc.integer({ min: 0, max: 5 })),
    filter: fc.record({
      country: fc.array(country, { maxLength: 2 }),
      age: fc.record({ min: age }),
    }),
  },
  { requiredKeys: [] },
);
const file = fc.constantFrom(
  PNG,
  PNG,
  Buffer.from('no image'),
  Buffer.concat([PNG, Buffer.alloc(2 ** 20)]),
);
const badBody = fc.constantFrom<Fill>(
  (sent) => sent,
  (sent) => sent.type('json').send('{"username":'),
  (sent) => sent.type('json').send('[]'),
  (sent) => sent.send({ username: 'a'.repeat(2 ** 20) }),
  (sent) => sent.type('xml').send('<user/>'),
  (sent) => sent.type('application/json; charset=koi8-r').send('{}'),
  (sent) => sent.type('multipart/form-data; boundary=a').send('--a\r\n'),
  (sent) => sent.type('form').send('username=a&address[country]=%'),
);
const nothing = fc.constant<Fill>((sent) => sent);

/** For each route: its path's parameter, what it is sent, and every answer that it must be seen to give. */
const ROUTES: Record<string, [fc.Arbitrary<unknown>, fc.Arbitrary<Fill>, string[]]> = {
  'post /users': [
    id,
    fc.oneof(
      signUp.map(
        (body): Fill =>
          (sent) =>
            sent.send(body),
      ),
      badBody,
    ),
    [
      '201',
      '400 Http400Error',
      '400 NeedsError',
      '409 EmailTaken',
      '409 UsernameTaken',
      '413 Http413Error',
      '415 Http415Error',
    ],
  ],
  'get /users': [
    id,
    search.map((query) => (sent) => sent.query(qs.stringify(query))),
    ['200', '400 NeedsError'],
  ],
  'get /users/{id}': [id, nothing, ['200', '400 NeedsError', '404 UserNotFound']],
  'put /users/{id}/avatar': [
    id.filter((it) => it !== 3),
    fc.oneof(
      file.map(
        (bytes): Fill =>
          (sent) =>
            sent.attach('avatar', bytes, 'a.png'),
      ),
      badBody,
    ),
    [
      '200',
      '400 Http400Error',
      '400 NeedsError',
      '404 UserNotFound',
      '413 Http413Error',
      '413 NeedsError',
      '415 Http415Error',
    ],
  ],
  'get /users/{id}/avatar': [
    id,
    nothing,
    ['200', '400 NeedsError', '404 NoAvatar', '404 UserNotFound'],
  ],
  'get /errors': [id, nothing, ['200']],
  'get /errors/{code}': [
    fc.oneof(fc.constantFrom('EMAIL_TAKEN', 'NoAvatar'), word),
    nothing,
    ['200', '404 NotFoundException'],
  ],
};

describe.each(adapters)("the sample's document, on %s", (adapter) => {
  let app: INestApplication;
  let api: ReturnType<typeof readDocument>;
  beforeAll(async () => {
    app = await startApp(adapter, { imports: [AppModule] });
    api = readDocument(SwaggerModule.createDocument(app, new DocumentBuilder().build()));
  }, 120_000);
  afterAll(() => app.close());

  it('has these routes', () => {
    const routes = api.operations.map(({ method, path }) => `${method} ${path}`);

    expect(routes.sort()).toEqual(Object.keys(ROUTES).sort());
  });

  it('has examples that fit their schemas', () => {
    expect(api.examples.map((example) => example[4].name)).toContain('EmailTaken');
    expect(api.examples.flatMap((example) => api.misfits(...example))).toEqual([]);
  });

  // In this order, since the later routes need the users that the earlier ones make.
  it.each(Object.entries(ROUTES))(
    'has every reply to %s',
    async (route, [key, fills, answers]) => {
      const [method, path] = route.split(' ') as [string, string];
      const accept = fc.constantFrom('*/*', 'application/json', 'application/problem+json');
      const seen = new Set<string>();
      for (const [value, fill, type] of fc.sample(fc.tuple(key, fills, accept), runs(120))) {
        const sent = request(app.getHttpServer())[method](path.replace(/{\w+}/, String(value)));
        const reply = await fill(sent.accept(type));

        expect(api.misfitsOf(path, method, reply)).toEqual([]);
        seen.add(reply.ok ? `${reply.status}` : `${reply.status} ${reply.body.name}`);
      }
      expect([...seen].sort()).toEqual(answers);
    },
    600_000,
  );

  it('has the reply to a crash', async () => {
    app.get(UsersService).findById = () => Promise.reject(new RangeError('private'));
    const reply = await request(app.getHttpServer()).get('/users/1').expect(500);

    expect(api.misfitsOf('/users/{id}', 'get', reply)).toEqual([]);
  });
});
