import { createHmac } from 'node:crypto';
import * as common from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ErrorsModule, Needs, NeedsModule } from 'nestjs-needs';
import request from 'supertest';
import { loadRecipe } from '../docs/recipes.js';
import { adapters, startApp } from './app.js';

const PNG = Buffer.from('iVBORw0KGgoAAAANSUhEUg==', 'base64');
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const documentOf = (app) =>
  JSON.parse(JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())));
const issuesOf = ({ status, body }) => [status, ...body.errors.map((issue) => issue.pointer)];

describe.each(adapters)('on %s, the recipe for', (adapter) => {
  let app: common.INestApplication | undefined;
  afterEach(async () => {
    await app?.close();
    app = undefined;
  });

  async function start(metadata, configure?) {
    const imports = [NeedsModule.forRoot(), ErrorsModule.forRoot()];
    app = await startApp(adapter, { imports, ...metadata }, configure, { rawBody: true });
    return request(app.getHttpServer());
  }

  /** Serves a recipe's controller. The rest of what the recipe exports are its providers. */
  async function serve(page, name, { providers = [] as unknown[], configure = (_app) => {} } = {}) {
    const { [name]: controller, met$: _met, ...rest } = await loadRecipe(page, name);
    const metadata = {
      controllers: [controller],
      providers: [...Object.values(rest), ...providers],
    };
    return start(metadata, configure);
  }

  it('PATCH changes only what was sent', async () => {
    const http = await serve('requests.md', 'ProfileController');
    const patch = (body) => http.patch('/profile').send(body);

    await patch({ bio: null }).expect(200, { name: 'Ada', bio: null, visible: false });
    expect(issuesOf(await patch({ name: null }))).toEqual([400, '/name']);
  });

  it('paging has defaults, bounds and known columns', async () => {
    const http = await serve('requests.md', 'BooksController');

    await http.get('/books').expect({ skip: 0, take: 20, orderBy: { title: 'asc' } });
    await http
      .get('/books?page=3&sort=year')
      .expect({ skip: 40, take: 20, orderBy: { year: 'asc' } });
    expect(issuesOf(await http.get('/books?size=101&sort=cost'))).toEqual([400, '/size', '/sort']);
  });

  it('a rule across fields blames the field that it names', async () => {
    const http = await serve('requests.md', 'StaysController');
    const until = (to) => http.post('/stays').send({ from: '2031-05-06', to });

    await until('2031-05-07').expect(201);
    expect((await until('2031-05-06')).body.message).toBe('to: must be after the arrival');
  });

  it('a dependent field wants it in one case alone', async () => {
    const http = await serve('requests.md', 'DeliveriesController');
    const plan = (body) => http.post('/deliveries').send(body);

    await plan({ method: 'post', address: 'Quay 1' }).expect(201, { to: 'Quay 1' });
    await plan({ method: 'pickup', storeId: 4 }).expect(201, { to: 'Store 4' });
    for (const body of [{ method: 'post' }, { method: 'pickup', storeId: 4, address: 'Quay 1' }]) {
      expect(issuesOf(await plan(body))).toEqual([400, '/address']);
    }
  });

  it('uniqueness reports beside the other issues', async () => {
    const http = await serve('requests.md', 'UsersController');
    const signUp = (name, email) => http.post('/users').send({ name, email });

    await signUp('Bo', 'bo@example.com').expect(201);
    expect((await signUp('Ada', ' ADA@example.com')).body.message).toBe('email: is taken');
    expect(issuesOf(await signUp('', 'ada@example.com'))).toEqual([400, '/name', '/email']);
  });

  it("the signed-in user sees each request's own", async () => {
    function canActivate(context) {
      const incoming = context.switchToHttp().getRequest();
      if (incoming.headers.limit) incoming.user = { limit: Number(incoming.headers.limit) };
      return true;
    }
    const http = await serve('requests.md', 'TransfersController', {
      configure: (it) => it.useGlobalGuards({ canActivate }),
    });
    const replies = await Promise.all(
      [{ limit: '50' }, { limit: '49' }, {}].map((headers) =>
        http.post('/transfers').set(headers).send({ amount: 50 }),
      ),
    );

    expect(replies.map(({ status }) => status)).toEqual([201, 400, 400]);
    expect(replies[1]!.body.message).toBe('amount: is over your limit');
  });

  describe('configuration', () => {
    const { env } = process;
    afterEach(() => void (process.env = env));

    async function configFrom(variables) {
      const { Config, ConfigModule } = await loadRecipe('requests.md', 'ConfigModule');
      process.env = { ...env, ...variables };
      await start({ imports: [NeedsModule.forRoot(), ConfigModule] });
      return app!.get(Config);
    }

    it('provides converted settings', async () => {
      const variables = { PORT: '', DATABASE_URL: 'postgres://db/a', ORIGINS: 'https://a.example' };
      expect(await configFrom(variables)).toEqual({
        PORT: 3000,
        DATABASE_URL: 'postgres://db/a',
        ORIGINS: ['https://a.example'],
      });
    });

    it('stops start-up, and shows no value', async () => {
      const failure = await configFrom({ PORT: 'hush', DATABASE_URL: '' }).catch(String);
      expect(failure).toMatch(/PORT.*DATABASE_URL/);
      expect(failure).not.toContain('hush');
    });
  });

  it('uploads takes only a small image', async () => {
    const http = await serve('requests.md', 'PhotosController');
    const add = (bytes) =>
      http.post('/photos').field('caption', 'Harbour').attach('photo', bytes, 'harbour.png');

    await add(PNG).expect(201, { caption: 'Harbour', type: 'image/png', size: 16 });
    await add(Buffer.from('only text')).expect(400);
    await add(Buffer.concat([PNG, Buffer.alloc(2 ** 21)])).expect(413);
  });

  it('webhooks checks the bytes that were sent, and then the scheme', async () => {
    const providers = [{ provide: 'WEBHOOK_SECRET', useValue: 'plum' }];
    const http = await serve('requests.md', 'WebhooksController', { providers });
    const post = (text) => http.post('/webhooks/payments').type('json').send(text);
    const signed = (text, secret = 'plum') =>
      post(text).set('X-Signature', createHmac('sha256', secret).update(text).digest('hex'));
    const event = '{ "id": "é1",  "paidAt": 60, "added": true }';

    await signed(event).expect(200, { id: 'é1', paidAt: '1970-01-01T00:01:00.000Z' });
    await signed(event, 'pear').expect(403);
    await signed('{}').expect(400);
    await post('{}').expect(403);
    await http.post('/webhooks/payments').expect(403);
  });

  describe('+json bodies', () => {
    const patch = (http, type, text) => http.patch('/profile').type(type).send(text);

    it('is needed', async () => {
      const http = await serve('requests.md', 'ProfileController');
      await patch(http, 'application/merge-patch+json', '{}').expect(415);
    });

    it.each([
      'application/json',
      'application/merge-patch+json',
      'application/ld+json; charset=utf-8',
    ])('reads and checks %s', async (type) => {
      const name = `acceptJsonTypesOn${adapter === 'express' ? 'Express' : 'Fastify'}`;
      const { [name]: configure } = await loadRecipe('requests.md', name);
      const http = await serve('requests.md', 'ProfileController', { configure });

      expect((await patch(http, type, '{"name":"Zoë"}')).body.name).toBe('Zoë');
      expect(issuesOf(await patch(http, type, '{"name":""}'))).toEqual([400, '/name']);
      await patch(http, type, '{').expect(400);
    });
  });

  it('cookies converts one, and names a bad one', async () => {
    const Cookie = common.createParamDecorator(
      (_name, context) => context.switchToHttp().getRequest().headers.cookie?.split('=')[1],
    );
    @common.Controller('preferences')
    class OnNest11 {
      @common.Get()
      read(@Cookie('fontSize', Needs('int 8..32 = 16')) fontSize: number) {
        return { fontSize };
      }
    }
    const http = await ('Cookies' in common
      ? serve('requests.md', 'PreferencesController')
      : start({ controllers: [OnNest11] }));
    const read = (cookie) => http.get('/preferences').set('Cookie', cookie);

    await http.get('/preferences').expect({ fontSize: 16 });
    await read('fontSize=20').expect({ fontSize: 20 });
    expect(issuesOf(await read('fontSize=99'))).toEqual([400, '/fontSize']);
  });

  it('a page strips its items, and has a name', async () => {
    const http = await serve('replies.md', 'AuthorsController');

    await http.get('/authors').expect({ items: [{ id: 1, name: 'Ada' }], total: 1 });
    expect(documentOf(app).components.schemas.AuthorPage.properties.items.items).toEqual(
      ref('Author'),
    );
  });

  it('an envelope strips its data, and has a name', async () => {
    const http = await serve('replies.md', 'AccountController');
    const { content } = documentOf(app).paths['/account'].get.responses[200];

    expect((await http.get('/account')).body).toEqual({
      data: { id: 1, name: 'Ada' },
      servedAt: expect.stringMatching(/Z$/),
    });
    expect(content['application/json'].schema).toEqual(ref('AccountReply'));
  });

  it('a 401 sends and documents its challenge', async () => {
    const { OrdersController, Sessions } = await loadRecipe('errors.md', 'OrdersController');
    const http = await start({ controllers: [OrdersController], providers: [Sessions] });
    app!.get(Sessions).tokens.add('known');

    await http.get('/orders').expect(401).expect('WWW-Authenticate', 'Bearer realm="shop"');
    await http.get('/orders').auth('other', { type: 'bearer' }).expect(401);
    await http.get('/orders').auth('known', { type: 'bearer' }).expect(200);
    const { responses } = documentOf(app).paths['/orders'].get;
    expect(responses[401].headers).toHaveProperty('WWW-Authenticate');
  });

  it.each(['*/*', 'text/html', 'application/problem+json'])(
    'your own body sends it for %s',
    async (type) => {
      const { OwnBodyModule } = await loadRecipe('errors.md', 'OwnBodyModule');
      const { StaysController } = await loadRecipe('requests.md', 'StaysController');
      const http = await start({ imports: [OwnBodyModule], controllers: [StaysController] });
      const stay = { from: '2031-05-06', to: '2031-05-01' };

      await http
        .post('/stays')
        .accept(type)
        .send(stay)
        .expect(400, {
          error: { code: 'invalid-value', message: 'to: must be after the arrival' },
          fields: [{ at: '/to', problem: 'must be after the arrival' }],
        });
      expect((await http.get('/nowhere').accept(type).expect(404)).body.fields).toEqual([]);
    },
  );

  it('translation covers classes, phrases and built-in messages', async () => {
    const { TranslatedModule } = await loadRecipe('errors.md', 'TranslatedModule');
    const { UsersController, UsersService } = await loadRecipe('requests.md', 'UsersController');
    const http = await start({
      imports: [TranslatedModule],
      controllers: [UsersController],
      providers: [UsersService],
    });
    const inGerman = async (call) => (await call.set('Accept-Language', 'de')).body.message;
    const signUp = http.post('/users').send({ name: 'Ada', email: 'ada@example.com' });

    expect(await inGerman(signUp)).toBe('email: ist vergeben');
    expect(await inGerman(http.get('/parcels/7'))).toBe('Paket 7 wurde nicht gefunden');
    expect(await inGerman(http.get('/parcels/x'))).toContain('Ganzzahl');
    expect((await http.get('/parcels/7')).body.message).toBe('Parcel 7 was not found');
  });
});
