import { readFileSync } from 'node:fs';
import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import { serveApiDocs } from '../src/api-docs.js';
import { AppModule } from '../src/app.module.js';
import { AppConfig } from '../src/config/app.config.js';

const recoveryUrl = 'https://accounts.example.com/recover';
const form = (username: string, country = 'jp', age?: number) => ({
  username,
  email: `${username}@example.com`,
  password: 'plum-orchard',
  age,
  address: { country },
});

let app: INestApplication;
const signUp = (body: object) => request(app.getHttpServer()).post('/users').send(body);
const get = (path: string) => request(app.getHttpServer()).get(path);

beforeAll(async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] })
    .overrideProvider(AppConfig)
    .useValue({ development: false, recoveryUrl })
    .compile();
  app = module.createNestApplication({ logger: false });
  serveApiDocs(app);
  await app.listen(0, '127.0.0.1');

  for (const user of [form('ana', 'ca', 19), form('ben', 'us', 35), form('cleo', 'de', 52)]) {
    await signUp(user).expect(201);
  }
}, 120_000);

afterAll(() => app.close());

describe('a German client', () => {
  it('is told its issues in German', async () => {
    const reply = await signUp(form('eli', 'xx')).set('accept-language', 'de-AT,en;q=0.5');

    expect(reply.headers['content-language']).toBe('de');
    expect(reply.body.message).toBe('address[country]: erwartet wird "ca", "de", "jp" oder "us"');
  });

  it("gets each of the app's own errors in German", async () => {
    const [english, german] = await Promise.all(
      ['en', 'de'].map(
        async (tag) => (await get('/errors').set('accept-language', tag)).body.errors,
      ),
    );
    const texts = (errors) => errors.flatMap(({ message, response }) => [message, response]);

    expect(german).toHaveLength(5);
    expect(texts(german).filter((text) => texts(english).includes(text))).toEqual([]);
    expect((await get('/users/99').set('accept-language', 'de')).body).toMatchObject({
      name: 'UserNotFound',
      message: 'Diesen Benutzer gibt es nicht',
      id: 99,
    });
  });
});

describe('POST /users', () => {
  it('stores a user, and shows neither email nor password', async () => {
    const created = await signUp(form('dora'));
    const found = await get(`/users/${created.body.id}`);

    expect(created.status).toBe(201);
    expect(found.body).toEqual({ id: created.body.id, username: 'dora', age: null, country: 'jp' });
    expect(created.body).toEqual(found.body);
  });

  it('lists every fault with its place', async () => {
    const reply = await signUp({ ...form('eli', 'xx', 20.5), password: 'short', admin: true });

    expect(reply.status).toBe(400);
    expect(reply.body.errors).toMatchObject([
      { in: 'body', pointer: '/password', code: 'invalid-length' },
      { in: 'body', pointer: '/age', code: 'invalid-value' },
      { in: 'body', pointer: '/address/country', code: 'invalid-value' },
      { in: 'body', pointer: '/admin', code: 'param-unexpected' },
    ]);
  });

  it.each([
    [{ email: 'ANA@example.com' }, { code: 'EMAIL_TAKEN', recoveryUrl }],
    [{ username: 'ana' }, { code: 'USERNAME_TAKEN' }],
  ])('refuses %j, which is taken, and hides the database', async (taken, body) => {
    const reply = await signUp({ ...form('finn'), ...taken });

    expect(reply).toMatchObject({ status: 409, body });
    expect(reply.text).not.toContain('constraint');
  });
});

describe('GET /users', () => {
  it.each([
    ['filter[country]=ca,de', 2, ['ana', 'cleo']],
    ['filter[age][min]=30&filter[age][max]=40', 1, ['ben']],
    ['filter.country=us&filter.age.min=40', 0, []],
    ['filter[age][min]=18&size=2&page=2', 3, ['cleo']],
    ['filter[age][min]=18&page=9', 3, []],
  ])('finds ?%s', async (query, total, usernames) => {
    const reply = await get(`/users?${query}`);

    expect(reply.body).toMatchObject({ total, users: usernames.map((username) => ({ username })) });
  });

  it('starts with a first page of 20', async () => {
    expect((await get('/users')).body).toMatchObject({ page: 1, size: 20 });
  });

  it('names a bad filter', async () => {
    const reply = await get('/users?filter[age][min]=old');

    expect(reply.status).toBe(400);
    expect(reply.body.errors).toMatchObject([{ in: 'query', pointer: '/filter/age/min' }]);
  });
});

describe('GET /users/:id', () => {
  it.each([
    ['99', { status: 404, code: 'USER_NOT_FOUND', id: 99 }],
    ['9007199254740991', { status: 404, code: 'USER_NOT_FOUND' }],
    ['first', { status: 400, errors: [{ in: 'params', pointer: '/id' }] }],
  ])('answers for the id %s', async (id, body) => {
    expect(await get(`/users/${id}`)).toMatchObject({ status: body.status, body });
  });
});

describe('/users/:id/avatar', () => {
  const png = readFileSync(new URL('../../docs/development-page.png', import.meta.url));
  const upload = (id: number, bytes: Buffer) =>
    request(app.getHttpServer()).put(`/users/${id}/avatar`).attach('avatar', bytes, 'me.png');

  it('gives back the image that was uploaded', async () => {
    await upload(1, png).expect(200);
    const reply = await get('/users/1/avatar').expect('content-type', 'image/png');

    expect(png.equals(reply.body)).toBe(true);
  });

  it('refuses a script that is named as an image, and stores nothing', async () => {
    const refused = await upload(2, Buffer.from('<script></script>'));

    expect(refused.body.errors).toMatchObject([{ in: 'body', pointer: '/avatar' }]);
    expect((await get('/users/2/avatar').expect(404)).body.name).toBe('NoAvatar');
  });
});

describe('the documentation', () => {
  it('is served by Swagger UI', async () => {
    expect((await get('/docs').expect(200)).text).toContain('id="swagger-ui"');
    await get('/docs/swagger-ui-bundle.js').expect(200);
  });

  it("shows the app's own routes first", async () => {
    const { tags, paths } = (await get('/docs-json')).body;

    expect([tags[0].name]).toEqual(paths['/users'].post.tags);
  });

  it('has a page for each error', async () => {
    expect((await get('/errors/EMAIL_TAKEN').expect(200)).text).toContain('EmailTaken');
  });

  it('has the schemes and the errors', async () => {
    const { get: search, post } = (await get('/docs-json')).body.paths['/users'];

    expect(search.parameters[0]).toMatchObject({ name: 'page', schema: { default: 1 } });
    expect(post.requestBody.content['application/json'].schema.required).toContain('email');
    expect(Object.keys(post.responses)).toEqual(['201', '400', '409', '413', '415', '500']);
  });
});
