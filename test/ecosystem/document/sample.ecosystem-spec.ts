import 'reflect-metadata';
import type { INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from '../../../sample/src/app.module.js';
import { startApp } from '../../e2e/app.js';
import { documentOf, lint } from './documents.js';
import { runClient } from './typed-client.js';

let app: INestApplication;
beforeAll(async () => (app = await startApp('express', { imports: [AppModule] })), 120_000);
afterAll(() => app.close());

// Swagger 11 leaves `nullable` in a 3.1 document, its own too.
it.each(process.env.NEST === '11' ? ['3.0.0'] : ['3.0.0', '3.1.0'])(
  'Redocly passes the document as %s',
  async (version) => {
    expect(await lint(documentOf(app, {}, version))).toEqual([]);
  },
);

it('Redocly refuses a document that lacks a component', async () => {
  const document = documentOf(app);
  delete document.components.schemas.User;
  expect((await lint(document)).join()).toContain('no-unresolved-refs');
});

it('has the same routes in a preview', async () => {
  const preview = await NestFactory.create(AppModule, { preview: true, logger: false });
  const [previewed, live] = [preview, app].map((each) =>
    JSON.stringify(documentOf(each).paths['/users'], (key, it) => (key === 'examples' ? {} : it)),
  );
  // The catalogue, which the examples link to, is an option from a factory.
  expect(previewed).toBe(live);
  await preview.close();
});

const CLIENT = `
import createClient from 'openapi-fetch';
import type { paths } from './api.js';

export async function tour(baseUrl: string) {
  const api = createClient<paths>({ baseUrl });
  const signUp = () =>
    api.POST('/users', {
      body: { username: 'mira', email: 'mira@example.com', password: 'plum-orchard', address: { country: 'jp' } },
    });
  const { data: created } = await signUp();
  if (!created) throw new Error('No user was made');
  const params = { path: { id: created.id } };

  const { data: user } = await api.GET('/users/{id}', { params });
  const age: number | null | undefined = user?.age;
  // @ts-expect-error
  const hash = user?.passwordHash;

  const png = Uint8Array.from(atob('iVBORw0KGgoAAAANSUhEUg=='), (byte) => byte.charCodeAt(0));
  const { data: uploader } = await api.PUT('/users/{id}/avatar', {
    params,
    body: { avatar: new Blob([png], { type: 'image/png' }) },
    bodySerializer(body) {
      const form = new FormData();
      form.set('avatar', body.avatar);
      return form;
    },
  });
  const { data: avatar } = await api.GET('/users/{id}/avatar', { params, parseAs: 'blob' });

  const { error: missing } = await api.GET('/users/{id}', { params: { path: { id: 99 } } });
  if (missing?.name !== 'UserNotFound') throw new Error('The user was found');
  const missingId: number = missing.id;
  // @ts-expect-error
  const notText: string = missing.id;

  const { error: invalid } = await api.GET('/users', { params: { query: { size: 0 } } });
  const places = invalid?.name === 'NeedsError' ? invalid.errors?.map((it) => it.pointer) : [];

  return { name: user?.username, age, hash, uploader: uploader?.username, bytes: avatar?.size, missingId, places };
}
`;

it('gives a client that compiles with no cast, and works', async () => {
  const result = await runClient(app, {
    'client.ts': CLIENT,
    'main.ts': `export { tour as default } from './client.js';`,
  });
  expect(result).toEqual({
    name: 'mira',
    age: null,
    uploader: 'mira',
    bytes: 16,
    missingId: 99,
    places: ['/size'],
  });
}, 120_000);
