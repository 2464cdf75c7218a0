import express from 'express';
import request from 'supertest';
import { Http404Error } from 'nestjs-needs';
import { errorHandler } from 'nestjs-needs/express';

it('keeps the reply of the errors package, with the hook of the migration page', async () => {
  const app = express()
    .get('/', () => {
      throw new Http404Error('No oven', { response: 'Look again.', props: { id: 7 } });
    })
    .use(
      errorHandler({
        json: ({ name, message, code, status, explanation, response, props, errors, stack }) => ({
          error: { ...props, name, message, code, status, explanation, response, errors, stack },
        }),
      }),
    );
  const server = app.listen(0, '127.0.0.1');
  await new Promise((listening) => server.once('listening', listening));
  const { body } = await request(server)
    .get('/')
    .then((reply) => reply)
    .finally(() => server.close());
  expect(body).toEqual({
    error: {
      name: 'Http404Error',
      message: 'No oven',
      code: 404,
      status: 404,
      response: 'Look again.',
      id: 7,
    },
  });
});
