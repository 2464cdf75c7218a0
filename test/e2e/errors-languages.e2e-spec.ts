import { Body, Controller, Get, NotFoundException, Post, UseGuards } from '@nestjs/common';
import express from 'express';
import {
  BaseError,
  ErrorsModule,
  Http409Error,
  Needs,
  NeedsError,
  NeedsModule,
  scheme,
} from 'nestjs-needs';
import { errorHandler, needs, sendErrors } from 'nestjs-needs/express';
import { de, fr, pt } from 'nestjs-needs/locales';
import request from 'supertest';
import { adapters, startApp } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

const TAGS = '<script>alert(1)</script>\u001b[31m';
const UserNotFound = BaseError.subclass('UserNotFound', { status: 404, message: 'No such user' });
const Sold = BaseError.subclass('Sold', { status: 409, message: 'Sold', response: 'Wait.' });
const Hidden = BaseError.subclass('Hidden', { status: 503, message: 'Try later' });
const Faulty = BaseError.subclass('Faulty', { status: 400, message: 'In English' });

const german = {
  ...de,
  errors: {
    UserNotFound: ({ id }) => `Kein Benutzer ${id}`,
    Sold: { message: 'Verkauft', response: 'Warten Sie.' },
    Hidden: { message: ({ secret }) => `Später: ${secret}`, response: (it) => JSON.stringify(it) },
    TypeError: 'ein TypeError',
    Faulty: () => {
      throw new Error('broken translator');
    },
  },
  phrases: { 'is taken': 'ist vergeben', hunter2: 'verraten', Hostile: TAGS },
};

const SignUp = scheme({
  name: scheme('str 3..').refine((name) => name !== 'root', { message: 'is taken' }),
  age_: scheme.field('int', { message: 'Say how old you are' }),
  tags_: scheme.list('int'),
});

@Controller()
class SignUpController {
  @Post('users')
  create(@Body(Needs(SignUp)) _body) {}

  @Post('avatar')
  upload(@Body(Needs({ avatar: scheme.file({ max: '1kb' }) })) _body) {}

  @Get('guarded')
  @UseGuards({ canActivate: () => false })
  guarded() {}
}

describe.each(adapters)('languages on %s', (adapter) => {
  let site: ErrorsApp;
  const inGerman = (test) => test.set('accept-language', 'de');
  const signUp = (body) => inGerman(site.http().post('/users')).send(body);

  beforeAll(async () => {
    site = await startErrorsApp(
      adapter,
      {
        languages: { de: german, fr, 'pt-BR': pt, en: { expected: 'must be {what}' } },
        language: (host) => {
          const { 'x-profile': profile } = host.switchToHttp().getRequest().headers;
          if (profile === 'throws') throw new Error('no profile');
          return profile;
        },
        errors: [UserNotFound, Sold],
        catalog: 'errors',
      },
      { imports: [NeedsModule.forRoot()], controllers: [SignUpController] },
    );
  });
  afterAll(() => site.app.close());

  it.each([
    ['de', 'de'],
    ['DE-ch', 'de'],
    ['de-CH, en;q=0.9, de;q=0.8', 'de'],
    ['nl, fr;q=0.4, de;q=0.3', 'fr'],
    ['en-US, de;q=0.9', 'en'],
    ['pt-PT', 'pt-BR'],
    ['de;q=0', 'en'],
    ['nl', 'en'],
    ['*', 'en'],
    ['', 'en'],
    ['de;q=high', 'en'],
    ['de, <script>', 'en'],
    ['__proto__', 'en'],
    [`de,${'fr,'.repeat(2000)}`, 'en'],
  ])('negotiates: %#', async (header, tag) => {
    const reply = await site.throwing(new NotFoundException()).set('accept-language', header);

    expect(reply.headers).toMatchObject({
      'content-language': tag,
      vary: 'Accept, Accept-Language',
    });
    expect(reply.body.message).toBe({ de, fr, 'pt-BR': pt }[tag]?.[404] ?? 'Not Found');
  });

  it.each([
    ['fr_CA', 'fr', 0],
    ['nl', 'de', 0],
    ['throws', 'de', 1],
  ])('with %s from the language option, answers in %s', async (profile, tag, logged) => {
    const reply = await inGerman(site.throwing(new Sold())).set('x-profile', profile);

    expect(reply).toMatchObject({ status: 409, headers: { 'content-language': tag } });
    expect(site.logs).toHaveLength(logged);
  });

  it('translates issues and their summary, and changes nothing else', async () => {
    const reply = await signUp({ name: 'x', age: 'x', tags: ['x', 'x'], admin: 1 });

    expect(reply.body).toEqual({
      name: 'NeedsError',
      code: 'invalid-length',
      status: 400,
      message:
        'name: muss mindestens 3 Zeichen haben; age: Say how old you are; tags[0]: erwartet wird eine Ganzzahl; und 2 weitere Probleme',
      param_names: 'name,age,tags[0],tags[1],admin',
      errors: expect.any(Array),
    });
    expect(reply.body.errors[0]).toEqual({
      in: 'body',
      pointer: '/name',
      code: 'invalid-length',
      message: 'muss mindestens 3 Zeichen haben',
      details: { min: 3 },
    });
    expect((await signUp({ name: 'root' })).body.message).toBe('name: ist vergeben');
  });

  it("rewords English, but not a field's own message", async () => {
    const { body } = await site.http().post('/users').send({ name: {}, age: 'x' });

    expect(body.message).toBe('name: must be a string; age: Say how old you are');
  });

  it('translates an issue that was copied, moved and serialised', async () => {
    const { issues } = JSON.parse(JSON.stringify(scheme({ n: 'int 1..9' }).validate({ n: 0 })));
    const moved = issues.map((issue) => ({ ...issue, path: ['row', ...issue.path] }));
    const { body } = await inGerman(
      site.throwing(new NeedsError(undefined, { issues: moved, status: 422 })),
    );

    expect(body.message).toBe('row[n]: erwartet wird eine Ganzzahl von 1 bis 9');
  });

  it.each([
    ['bad JSON', (http) => http.post('/users').type('json').send('{"a":'), 400, de.bodyNotJson],
    [
      'a large body',
      (http) => http.post('/users').send({ a: 'x'.repeat(1.1e6) }),
      413,
      de.bodyTooLarge,
    ],
    [
      'XML',
      (http) => http.post('/users').type('text/xml').send('<a/>'),
      415,
      'Diese Route kann keinen Inhalt vom Typ text/xml lesen',
    ],
    [
      'a large file',
      (http) => http.post('/avatar').attach('avatar', Buffer.alloc(2000), 'a'),
      413,
      'avatar: erwartet wird eine Datei von höchstens 1 KB',
    ],
    ['a guard', (http) => http.get('/guarded'), 403, de.refusedByGuard],
    ['no route', (http) => http.get('/nowhere'), 404, 'Es gibt keine Route für GET /nowhere'],
    ['no such code', (http) => http.get('/errors/NONE'), 404, de.noSuchCode],
  ])('covers %s', async (_, send, status, message) => {
    expect((await inGerman(send(site.http()))).body).toMatchObject({ status, message });
  });

  it("translates the app's errors, also among aggregated ones", async () => {
    const errors = [new UserNotFound({ props: { id: 7 } }), new Sold()];

    expect((await inGerman(site.throwing(errors[1]))).body).toEqual({
      name: 'Sold',
      code: 'SOLD',
      status: 409,
      message: 'Verkauft',
      response: 'Warten Sie.',
    });
    expect((await inGerman(site.throwing(new AggregateError(errors)))).body).toMatchObject({
      message: de[400],
      errors: [{ message: 'Kein Benutzer 7' }, { message: 'Verkauft' }],
    });
  });

  it('reveals nothing that an error hides, and logs in English', async () => {
    const hidden = new Hidden('hunter2', { props: { secret: 'hunter2' } });
    expect((await inGerman(site.throwing(hidden))).body).toMatchObject({
      message: 'Try later',
      response: '{}',
    });
    expect(site.logs).toEqual([{ level: 'error', text: expect.stringContaining('"hunter2"') }]);

    const { body } = await inGerman(site.throwing(new TypeError('hunter2')));
    expect(body).toMatchObject({ name: 'Http500Error', message: 'Interner Serverfehler' });
  });

  it('keeps the reply when a translation throws, and logs that once', async () => {
    const reply = await inGerman(site.throwing(new Faulty({ errors: [new Faulty()] })));

    expect(reply.body).toMatchObject({ status: 400, message: 'In English' });
    expect(site.logs).toEqual([
      { level: 'error', text: expect.stringContaining('broken translator') },
    ]);
  });

  it('writes a problem and plain text', async () => {
    const as = (type, error) => inGerman(site.throwing(error)).accept(type);
    const titleOf = async (error) => (await as('application/problem+json', error)).body.title;

    expect(await titleOf(new Http409Error())).toBe('Konflikt');
    expect(await titleOf(new Sold())).toBe('Verkauft');
    // A title is the class's, which has no id.
    expect(await titleOf(new UserNotFound({ props: { id: 7 } }))).toBe('No such user');
    expect((await as('text/plain', new Sold()).set('x-request-id', 'r1')).text).toBe(
      'Sold: Verkauft\nCode: SOLD\nAbhilfe: Warten Sie.\nVorgangskennung: r1\n',
    );
  });

  it('keeps a translation as text', async () => {
    const as = (type) => inGerman(site.throwing(new Http409Error('Hostile'))).accept(type);

    expect((await as('json')).body.message).toBe(TAGS);
    expect((await as('html')).text).toContain('<h1>&#60;script&#62;');
    expect((await as('text/plain')).text).not.toContain('\u001b');
  });

  it.each([
    [
      'an issue',
      () => site.http().post('/users').send({}),
      ['Cette requête n’est pas valide.', 'Problèmes', 'corps'],
    ],
    [
      'a crash',
      () => site.throwing(new Error()),
      ['<title>Erreur', '500 Erreur interne', fr.apology, 'Détails'],
    ],
    ['the catalogue', () => site.http().get('/errors'), ['<h1>Erreurs', '404 Introuvable']],
    [
      'a class',
      () => site.http().get('/errors/NeedsError'),
      [fr.allErrors, fr.whatToDo, fr.invalidRequestResponse],
    ],
  ])('writes the page of %s', async (_, send, texts) => {
    const reply = await send().accept('html').set('x-profile', 'fr');

    expect(reply.headers['content-language']).toBe('fr');
    for (const text of ['<html lang="fr">', ...texts]) expect(reply.text).toContain(text);
  });

  it('changes nothing in an app without languages', async () => {
    const plain = await startErrorsApp(adapter);
    const reply = await inGerman(plain.throwing(new NotFoundException()));
    await plain.app.close();

    expect(reply).toMatchObject({ body: { message: 'Not Found' }, headers: { vary: 'Accept' } });
    expect(reply.headers).not.toHaveProperty('content-language');
  });
});

it.each([
  [{ language: () => 'de' }, 'Add languages: { de }'],
  [{ languages: [de] }, 'such as { de, fr }'],
  [{ languages: { german: de } }, '"german" is not a language tag'],
  [{ languages: { de_DE: de } }, '"de_DE" is not a language tag'],
  [{ languages: { de: undefined } }, 'the language "de": the options must be an object'],
  [{ languages: { de: { mising: 'fehlt' } } }, 'Did you mean "missing"?'],
  [{ languages: { de: { minItems: '{max} Einträge' } } }, 'no hole but {min}'],
  [{ languages: { de: { minItems: { one: 'ein Eintrag' } } } }, 'one for "other"'],
  [
    { languages: { de: { errors: { Sold: { mesage: '' } } } } },
    '{ message, explanation, response }',
  ],
  [{ languages: { de: { phrases: { Sold: 1 } } } }, 'text for each English text'],
])('start-up refuses %#', async (options, remedy) => {
  const start = async () => startApp('express', { imports: [ErrorsModule.forRoot(options)] });
  await expect(start()).rejects.toThrow(remedy);
});

it('plain Express answers in the language too', async () => {
  const options = { languages: { de, fr }, language: ({ request: req }) => req.query.in };
  const server = express()
    .use(sendErrors(options))
    .get('/sent', (_, res) => res.send(new Http409Error()))
    .get('/', needs().query({ page: 'int' }))
    .use(errorHandler(options))
    .listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
  const get = async (path) => (await request(server).get(path).set('accept-language', 'de')).body;
  const replies = [await get('/?page=x'), await get('/sent?in=fr')];
  server.close();

  expect(replies).toMatchObject([
    { message: 'page: erwartet wird eine Ganzzahl' },
    { message: 'Conflit' },
  ]);
});
