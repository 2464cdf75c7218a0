import { Controller, Get, Module, type INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ErrorsModule, Http404Error } from 'nestjs-needs';
import { errorHandler } from 'nestjs-needs/express';
import request from 'supertest';
import { startApp } from './app.js';

// Only after ./app.js has prepared Jest for it.
const { FastifyAdapter } = await import('@nestjs/platform-fastify');

@Controller()
class BooksController {
  @Get('books/:id') find() {}
}

@Module({ imports: [ErrorsModule.forRoot()], controllers: [BooksController] })
class BooksModule {}

describe('errorHandler answers what reaches no filter', () => {
  let app: INestApplication;
  afterEach(() => app.close());
  const problemAt = (path) =>
    request(app.getHttpServer())
      .get(path)
      .accept('application/problem+json')
      .expect('Content-Type', /problem\+json/);

  it('in Fastify’s router', async () => {
    const answer = errorHandler();
    const frameworkErrors = (error, req, reply) => answer(error, req, reply, undefined);
    app = await NestFactory.create(BooksModule, new FastifyAdapter({ frameworkErrors }), {
      logger: false,
    });
    await app.listen(0, '127.0.0.1');
    await problemAt('/books/%FF').expect(400);
  });

  it('outside the global prefix on Express', async () => {
    app = await startApp('express', { imports: [BooksModule] }, async (starting) => {
      await starting.setGlobalPrefix('api').init();
      starting.use(() => {
        throw new Http404Error();
      });
      starting.use(errorHandler());
    });
    await problemAt('/elsewhere').expect(404);
    await request(app.getHttpServer()).get('/api/books/1').expect(200);
  });
});
