import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Body, Controller, Post, Query, UploadedFile, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { AnyFilesInterceptor, FileInterceptor } from '@nestjs/platform-express';
import express from 'express';
import { Needs, scheme } from 'nestjs-needs';
import { errorHandler, needs } from 'nestjs-needs/express';
import { adapters } from './app.js';
import { appsOn, echo } from './needs-app.js';
import { formOf, png, PNG, post, shown } from './uploads-app.js';

const Photo = scheme.file({ max: '1kb', types: ['image/png'] });
const Form = scheme({ photo: Photo });
const message = ({ path }) => `no ${path.join()}`;

@Controller()
class InterceptedController {
  @Post() @UseInterceptors(FileInterceptor('photo')) add(@Needs(Form) _form: unknown) {}
}

@Controller()
class UploadedController {
  @Post() @UseInterceptors(FileInterceptor('photo')) add(
    @UploadedFile(Needs(Photo)) _file: unknown,
  ) {}
}

@Controller()
class BareController {
  @Post() add(@Needs(Form) _form: unknown, @Body('title') _title: string) {}
}

@Controller()
class MessageController {
  add(@Needs(Form) _form: unknown) {}
}

describe.each(adapters)('a route with a file, on %s', (adapter) => {
  const { start } = appsOn(adapter);
  const globalMulter = [{ provide: APP_INTERCEPTOR, useClass: AnyFilesInterceptor() }];

  it.each([
    ['a pipe and no module', echo(Body(Needs(Form))), { needs: null }, 'Import NeedsModule'],
    ['a decorator and no module', echo(Needs(Form)), { needs: null }, 'Import NeedsModule'],
    ['an upload interceptor', InterceptedController, {}, 'Take the interceptor off'],
    ['a global one', echo(Needs(Form)), { providers: globalMulter }, 'Take the interceptor off'],
    ['@UploadedFile', UploadedController, {}, 'Take the interceptor off'],
    ['the file in its query', echo(Query(Needs(Form))), {}, 'has a file in its query'],
    ['the file in its headers', echo(Needs.headers(Form)), {}, 'has a file in its headers'],
    ['no key for the file', echo(Needs(scheme.list(Photo))), {}, 'has a file with no key'],
    ['a bare body parameter', BareController, {}, "@Body('title', Needs('str'))"],
    ['no HTTP', MessageController, {}, 'only an HTTP route'],
  ])('stops start-up with %s', async (_, controller, settings, remedy) => {
    await expect(start(controller, settings)).rejects.toThrow(remedy);
  });

  it.each([
    ['the module', Needs(Form), { message }],
    ['the scheme', Needs(Form, { message }), {}],
  ])('rewords a passed limit with the message option of %s', async (_, decorator, options) => {
    const http = await start(echo(decorator), { needs: options });
    const { status, body } = await http.post('/').attach('photo', Buffer.alloc(2000), 'a.png');
    expect([status, body.message]).toEqual([413, 'photo: no photo']);
    expect(body.errors).toMatchObject([{ in: 'body', message: 'no photo' }]);
  });

  it("answers without ErrorsModule, under the module's status", async () => {
    const http = await start(echo(Needs(Form)), { needs: { status: 422 } });
    const statusFor = async (bytes) =>
      (await http.post('/').attach('photo', bytes, 'a.png')).status;
    expect(await statusFor(PNG)).toBe(201);
    expect(await statusFor(Buffer.from('text'))).toBe(422);
    expect(await statusFor(Buffer.alloc(2000))).toBe(413);
  });
});

describe('uploads on plain Express', () => {
  const need = needs();
  const logs: string[] = [];
  const reply = (req, res) => res.json(shown(req.body));
  const readFirst = (req, _res, next) => req.resume().on('end', next);
  const app = express()
    .post('/', need.body({ count: 'int', photo: Photo }), reply)
    .post('/twice', need.body(Form), need.body(Form), reply)
    .post('/plain', need.body({ count: 'int' }), reply)
    .post('/taken', readFirst, need.body(Form), reply)
    .use(errorHandler({ log: (_, line) => logs.push(line) }));
  let server, url;
  beforeAll(async () => {
    await once((server = app.listen(0, '127.0.0.1')), 'listening');
    url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterAll(() => void server.close());

  // prettier-ignore
  it.each([
    ['/', formOf(['count', '2'], ['photo', png()]), [200, { count: 2, photo: 'a.png image/png 16' }]],
    ['/', formOf(['photo', png('a.png', 3e6)]), [413, 'body /photo: expected a file of at most 1 KB']],
    ['/', formOf(['count', 'x'], ['photo', 'y']), [400, 'body /count: expected an integer', 'body /photo: expected a file']],
    ['/twice', formOf(['photo', png()]), [200, { photo: 'a.png image/png 16' }]],
    ['/plain', formOf(['count', '2']), [415, expect.stringContaining('multipart/form-data')]],
  ])('are answered at %s, case %#', async (path, form, expected) => {
    expect(await post(url + path, form)).toEqual(expected);
    expect(logs).toEqual([]);
  });

  it('say in the log that other middleware has read the body', async () => {
    expect((await post(`${url}/taken`, formOf(['photo', png()])))[0]).toBe(500);
    expect(logs.splice(0)).toEqual([expect.stringContaining('other code has read it first')]);
  });

  it('are refused in a query, when the middleware is made', () => {
    expect(() => need.query(Form)).toThrow('has a file in its query');
  });
});
