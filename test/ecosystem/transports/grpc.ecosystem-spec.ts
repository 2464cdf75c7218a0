import { join } from 'node:path';
import {
  credentials,
  loadPackageDefinition,
  Metadata,
  type ServiceClientConstructor,
  type ServiceError,
} from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import { Controller, HttpException } from '@nestjs/common';
import * as microservices from '@nestjs/microservices';
import { Http400Error, Http500Error, HttpError, Needs, NeedsError } from 'nestjs-needs';
import { ja } from 'nestjs-needs/locales';
import { concat, concatMap, defer, of } from 'rxjs';
import { freePorts, NoSuchShelf, registry, startService } from './acts.js';

const { GrpcMethod, GrpcStreamCall, GrpcStreamMethod, Payload, RpcException } = microservices;
const protoPath = join(import.meta.dirname, 'shelves.proto');
const Numbers = Needs({
  big_: 'bigint',
  huge_: 'bigint',
  small_: 'int',
  time_: 'unixtime',
  either_: [['bool', 'bigint']],
  ids_: 'uuid[]',
});
let thrown: unknown;
let counted: unknown;

function echo(note) {
  if (note.text === 'fail') throw thrown;
  return note;
}

@Controller()
class Shelves {
  @GrpcMethod()
  unary(note) {
    return echo(note);
  }

  @GrpcMethod()
  download(note) {
    return concat(
      of({ text: 'first' }),
      defer(async () => echo(note)),
    );
  }

  @GrpcStreamMethod()
  upload(notes) {
    return notes.pipe(concatMap(async (note) => echo(note)));
  }

  @GrpcStreamMethod()
  chat(notes) {
    return notes.pipe(concatMap(async (note) => echo(note)));
  }

  @GrpcStreamCall()
  async raw(call, callback) {
    callback(null, echo(await new Promise((resolve) => call.once('data', resolve))));
  }

  @GrpcMethod()
  count(@Payload(Numbers) numbers: object) {
    counted = numbers;
    return {};
  }
}

let service: Awaited<ReturnType<typeof startService>>;
let client;
beforeAll(async () => {
  const url = `127.0.0.1:${(await freePorts(1))[0]}`;
  const options = { url, package: 'shop', protoPath };
  service = await startService(Shelves, { transport: microservices.Transport.GRPC, options });
  const { shop } = loadPackageDefinition(loadSync(protoPath)) as {
    shop: Record<string, ServiceClientConstructor>;
  };
  client = new shop.Shelves(url, credentials.createInsecure(), { 'grpc.enable_http_proxy': 0 });
});
beforeEach(() => void (service.logs.length = 0));
afterAll(async () => {
  client.close();
  await service.app.close();
});

/** The error of a call, or else its last reply. */
function call(method: string, request: object, metadata = new Metadata()): Promise<ServiceError> {
  const { requestStream, responseStream } = client[method];
  return new Promise((resolve) => {
    const callback = responseStream ? [] : [(error, reply) => resolve(error ?? reply)];
    const stream = client[method](...(requestStream ? [] : [request]), metadata, ...callback);
    if (requestStream) stream.end(request);
    let last;
    if (!responseStream) return;
    stream.on('data', (reply) => (last = reply));
    stream.on('error', resolve).on('status', () => setImmediate(() => resolve(last)));
  });
}

function failing(error: unknown, method = 'Unary', metadata?: Metadata) {
  thrown = error;
  return call(method, { text: 'fail' }, metadata);
}

/** As HTTP/2 counts a header list, with room for the headers of a reply that has only trailers. */
function trailerSize({ details, metadata }): number {
  return 512 + encodeURI(details).length + metadata.get('error-bin')[0].toString('base64').length;
}

describe.each(['Unary', 'Download', 'Upload', 'Chat', 'Raw'])('gRPC: %s', (method) => {
  it('leaves a success alone', async () => {
    expect(await call(method, { text: 'fine' })).toEqual({ text: 'fine' });
  });

  it('sends a typed error, which the caller revives', async () => {
    const failure = await failing(
      new NoSuchShelf('Kein Regal für 7', { props: { shelf: 7 } }),
      method,
    );
    expect(failure).toMatchObject({ code: 5, details: 'Kein Regal für 7' });
    const error = registry.parse(failure);
    expect(error).toBeInstanceOf(NoSuchShelf);
    expect(error).toMatchObject({ status: 404, message: 'Kein Regal für 7', shelf: 7 });
    expect(service.logs).toEqual([]);
  });

  it("masks an unknown error, and logs it with the caller's trace id", async () => {
    const metadata = new Metadata();
    metadata.set('x-request-id', 'r-1');
    const failure = await failing(
      Object.assign(new Error('private'), { code: 5 }),
      method,
      metadata,
    );
    expect(failure).toMatchObject({ code: 13, details: 'Internal Server Error' });
    expect(JSON.parse(failure.metadata.get('error-bin')[0])).toEqual({
      name: 'Http500Error',
      code: 500,
      status: 500,
      message: 'Internal Server Error',
      traceId: 'r-1',
    });
    expect(service.logs).toEqual([
      expect.stringMatching(`^gRPC /shop.Shelves/${method} 500 traceId=r-1 .*private`),
    ]);
  });
});

describe('gRPC', () => {
  it.each(
    Object.entries({
      400: 3,
      401: 16,
      403: 7,
      404: 5,
      409: 6,
      412: 9,
      416: 11,
      422: 3,
      429: 8,
      499: 1,
      500: 13,
      501: 12,
      502: 13,
      503: 14,
      504: 4,
    }),
  )('sends a %s as code %d', async (text, code) => {
    const status = Number(text);
    for (const error of [new HttpError('No', { status }), new HttpException('No', status)]) {
      const failure = await failing(error);
      expect([failure.code, registry.parse(failure).status]).toEqual([code, status]);
    }
  });

  it("keeps the codes of Nest's own exceptions", async () => {
    const failure = await failing(new RpcException({ code: 10, message: 'Mine' }));
    expect(failure).toMatchObject({ code: 10, details: 'Mine' });
    expect(await failing(new RpcException('Mine'))).toMatchObject({ code: 2, details: 'Mine' });
    expect(registry.parse(failure)).toMatchObject({ status: 500 });
  });

  if (process.env.NEST !== '11') {
    it("keeps the code of Nest 12's GrpcException", async () => {
      const failure = await failing(new microservices.GrpcAbortedException('Mine'));
      expect(failure).toMatchObject({ code: 10, details: 'Mine' });
    });
  }

  it("masks another service's failure that a handler lets through", async () => {
    const failure = await failing(await failing(new NoSuchShelf()));
    expect(failure.code).toBe(13);
    expect(registry.parse(failure)).toBeInstanceOf(Http500Error);
  });

  it('reads 64-bit integers', async () => {
    const [big, huge] = [-(2n ** 63n), 2n ** 64n - 1n];
    await call('Count', { big: `${big}`, huge: `${huge}`, small: -3, time: 86_400, either: 4 });
    expect(counted).toEqual({ big, huge, small: -3, time: new Date(86_400_000), either: 4n });
  });

  it('refuses an int that would lose digits', async () => {
    const failure = await call('Count', { small: String(2n ** 53n + 1n) });
    expect(failure.code).toBe(3);
    expect(registry.parse(failure)).toMatchObject({ issues: [{ path: ['small'] }] });
  });

  it("answers in the language of the call's metadata, within the same bound", async () => {
    const metadata = new Metadata();
    metadata.set('accept-language', 'ja');
    expect((await failing(new Error('private'), 'Unary', metadata)).details).toBe(ja[500]);

    const failure = await call('Count', { ids: Array(500).fill('x') }, metadata);
    const error = registry.parse(failure);
    expect(error).toBeInstanceOf(NeedsError);
    expect(error.issues[0]).toMatchObject({
      path: ['ids', 0],
      message: expect.stringMatching(/\p{sc=Hiragana}/u),
    });
    expect(trailerSize(failure)).toBeLessThan(8192);
  });

  it('keeps the first issues of too many', async () => {
    const failure = await call('Count', { ids: Array(500).fill('x') });
    const error = registry.parse(failure);
    expect(error).toBeInstanceOf(NeedsError);
    expect(error.issues).toContainEqual(expect.objectContaining({ path: ['ids', 9] }));
    expect(trailerSize(failure)).toBeLessThan(8192);
  });

  it.each(['棚', '😀', '\u0001', '\ud800', 'x'])(
    'stays within 8 KiB, whatever the text: %j',
    async (unit) => {
      const text = unit.repeat(5000);
      const failure = await failing(new Http400Error(text, { props: { text, shelf: 7 } }));
      expect(trailerSize(failure)).toBeLessThan(8192);
      expect(failure.code).toBe(3);
      expect(registry.parse(failure)).toBeInstanceOf(Http400Error);
      expect(registry.parse(failure)).toMatchObject({ shelf: 7 });
    },
  );
});
