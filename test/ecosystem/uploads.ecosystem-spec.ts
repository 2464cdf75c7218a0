import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import multipart from '@fastify/multipart';
import { Controller, Post, Req, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ErrorsService } from 'nestjs-needs';
import { firstValueFrom } from 'rxjs';
import { adapters } from '../e2e/app.js';
import { startErrorsApp, type ErrorsApp } from '../e2e/errors-app.js';

const MULTIPART = 'multipart/form-data; boundary=b';
const FILE = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\nhello';
const FIELD = '--b\r\nContent-Disposition: form-data; name="note"\r\n\r\nhello';

const upstream = createServer((_, response) => {
  response.write('half', () => response.destroy());
});
beforeAll(() => once(upstream.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => upstream.close());

@Controller()
class UploadController {
  @Post('express')
  @UseInterceptors(FileInterceptor('file'))
  multer() {}

  @Post('fastify')
  async parts(@Req() request) {
    for await (const part of request.parts()) await part.toBuffer?.();
  }

  @Post('file')
  async file(@Req() request) {
    await (await request.file()).toBuffer();
  }

  @Post('raw')
  async raw(@Req() request) {
    await buffer(request.raw ?? request);
  }

  @Post('upstream')
  async upstream(@Req() request) {
    await new Promise((resolve) => request.socket.once('close', resolve));
    const { port } = upstream.address() as AddressInfo;
    const [response] = await once(get({ host: '127.0.0.1', port }), 'response');
    await buffer(response);
  }
}

describe.each(adapters)('an upload on %s', (adapter) => {
  let t: ErrorsApp;
  const routes = adapter === 'express' ? ['express'] : ['fastify', 'file'];
  beforeAll(async () => {
    t = await startErrorsApp(adapter, {}, { controllers: [UploadController] }, (app) =>
      adapter === 'fastify' ? app.getHttpAdapter().getInstance().register(multipart) : undefined,
    );
  });
  afterAll(() => t.app.close());

  /** Sends the start of a body and hangs up. Gives the status and the number of log entries. */
  async function cancel(route, type, start) {
    t.logs.length = 0;
    const server = t.app.getHttpServer();
    const handled = firstValueFrom(t.app.get(ErrorsService).handled$);
    const socket = connect(server.address().port, '127.0.0.1');
    const head = `Host: shop\r\nContent-Type: ${type}\r\nContent-Length: 9000`;
    socket.write(`POST /${route} HTTP/1.1\r\n${head}\r\n\r\n${start}`);
    const [request] = await once(server, 'request');
    while (route !== 'upstream' && !request.readableDidRead) await new Promise(setImmediate);
    socket.destroy();
    return [(await handled).status, t.logs.length];
  }

  it.each([
    ...routes.flatMap((route) => [FILE, FIELD].map((start) => [route, MULTIPART, start])),
    ['raw', MULTIPART, FILE],
    ['raw', 'application/json', '{"a":'],
    ['raw', 'application/x-www-form-urlencoded', 'a='],
  ])('that is cancelled is an unlogged 400: /%s, %s, %j', async (route, type, start) => {
    expect(await cancel(route, type, start)).toEqual([400, 0]);
  });

  it("does not excuse another server's broken connection", async () => {
    expect(await cancel('upstream', MULTIPART, FILE)).toEqual([500, 1]);
    expect(t.logs[0]!.text).toContain('ECONNRESET');
  });

  describe.each(routes)('to /%s', (route) => {
    it.each([
      ['no boundary', 'multipart/form-data', FILE],
      ['a boundary that is too long', MULTIPART + 'b'.repeat(300), FILE],
      ['another kind of multipart', 'multipart/mixed; boundary=b', FILE],
      ['half a file', MULTIPART, FILE],
      ['half a field', MULTIPART, FIELD],
      ['half a header', MULTIPART, FILE.slice(0, 20)],
      ['no part', MULTIPART, 'hello'],
    ])('is an unlogged 4xx with %s', async (_, type, body) => {
      const reply = await t.http().post(`/${route}`).type(type).send(Buffer.from(body));
      expect([Math.floor(reply.status / 100), t.logs]).toEqual([4, []]);
    });
  });
});
