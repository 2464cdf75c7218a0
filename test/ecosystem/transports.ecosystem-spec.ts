import 'reflect-metadata';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller, Injectable, Module, NotFoundException, UseFilters } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  Args,
  Field,
  GraphQLModule,
  ObjectType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import {
  ClientProxyFactory,
  EventPattern,
  MessagePattern,
  Payload,
  RpcException,
  Transport,
} from '@nestjs/microservices';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { GraphQLError } from 'graphql';
import {
  ErrorRegistry,
  ErrorsFilter,
  ErrorsModule,
  ErrorsService,
  Http404Error,
  Http503Error,
  MapsErrors,
  Needs,
  NeedsError,
  NeedsModule,
  type HandledError,
} from 'nestjs-needs';
import { de, fr } from 'nestjs-needs/locales';
import { firstValueFrom, throwError } from 'rxjs';
import { io } from 'socket.io-client';
import { WebSocket } from 'ws';
import { startApp, type Adapter } from '../e2e/app.js';

class NoSuchShelf extends Http404Error.subclass('NoSuchShelf') {}
const leak = () => Object.assign(new Error('private text'), { query: 'private query' });

const ACTS: Record<string, () => unknown> = {
  fine: () => 'done',
  typed: () => Promise.reject(new NoSuchShelf('No shelf 7', { props: { shelf: 7 } })),
  nest: () => Promise.reject(new NotFoundException('Gone')),
  hooked: () => Promise.reject(new Http404Error('Own body', { props: { isHooked: true } })),
  mapped: () => Promise.reject(new RangeError('private text')),
  unknown: () => Promise.reject(leak()),
  text: () => Promise.reject('private text'),
  stream: () => throwError(leak),
  returned: leak,
  rpcText: () => Promise.reject(new RpcException('Mine')),
  rpcObject: () => Promise.reject(new RpcException({ mine: 1 })),
  rpcError: () => Promise.reject(new RpcException(leak())),
  wsText: () => Promise.reject(new WsException('Mine')),
  wsObject: () => Promise.reject(new WsException({ mine: 1 })),
  wsError: () => Promise.reject(new WsException(leak())),
  graphql: () => Promise.reject(new GraphQLError('Mine', { extensions: { code: 'MINE' } })),
};
const Act = Needs({ act: /^[a-z]+$/i });

@Controller()
class Messages {
  @MessagePattern('act')
  message(@Payload(Act) { act }: { act: string }) {
    return ACTS[act]!();
  }

  @EventPattern('acted')
  event(@Payload(Act) { act }: { act: string }) {
    return ACTS[act]!();
  }
}

@WebSocketGateway()
@UseFilters(ErrorsFilter)
class Gateway {
  @SubscribeMessage('act')
  message(@MessageBody(Act) { act }: { act: string }) {
    return act === 'fine' ? { event: 'result', data: 'done' } : ACTS[act]!();
  }
}

@ObjectType()
class Shelf {
  @Field(() => String) id!: string;
}

@Resolver(() => Shelf)
class Shelves {
  @Query(() => String)
  act(@Args('act', { type: () => String }, Needs(/^[a-z]+$/i)) act: string) {
    return ACTS[act]!();
  }

  @Query(() => Shelf)
  shelf() {
    return { id: '7' };
  }

  @ResolveField(() => String, { nullable: true })
  label() {
    throw leak();
  }
}

@Injectable()
@MapsErrors(RangeError)
class RangeMapper {
  map() {
    return new Http503Error();
  }
}

let logs: string[] = [];
let heard: HandledError[] = [];
let speaksGerman: string | undefined;
const language = (host) => (host.getType() === speaksGerman ? 'de' : undefined);
const note = (line: unknown) => void logs.push(String(line));
const logger = { log() {}, warn: note, error: note };
const json = ({ props, message }, host) =>
  props.isHooked && { code: 418, message, via: host.getType() };
const imports = () => [
  NeedsModule.forRoot(),
  ErrorsModule.forRoot({ errors: [NoSuchShelf], json, languages: { de, fr }, language }),
];
const tcp = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } } as const;
const registry = new ErrorRegistry({ errors: [NoSuchShelf] });

beforeEach(() => {
  logs = [];
  heard = [];
  speaksGerman = undefined;
});

function watched(app) {
  app.get(ErrorsService).handled$.subscribe((handled) => heard.push(handled));
  return app;
}

function moduleOf(metadata) {
  @Module({ imports: imports(), providers: [RangeMapper], ...metadata })
  class App {}
  return App;
}

async function graphql(adapter: Adapter) {
  // Apollo adds stack traces unless NODE_ENV is 'production' or 'test'.
  delete process.env.NODE_ENV;
  const server = GraphQLModule.forRoot({
    driver: ApolloDriver,
    autoSchemaFile: true,
    playground: false,
    graphiql: false,
  });
  const metadata = { imports: [...imports(), server], providers: [Shelves, RangeMapper] };
  const app = watched(await startApp(adapter, metadata, (it) => it.useLogger(logger)));
  process.env.NODE_ENV = 'test';
  const query = async (text: string, headers = {}) => {
    const response = await fetch(`${await app.getUrl()}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query: text }),
    });
    return response.json();
  };
  const call = async (act: string) => {
    const { data, errors } = await query(`{ act(act: "${act}") }`);
    if (data) return data.act;
    expect(errors).toEqual([
      {
        message: errors[0].extensions.message,
        path: ['act'],
        locations: expect.any(Array),
        extensions: expect.any(Object),
      },
    ]);
    return errors[0].extensions;
  };
  return { query, call, close: () => app.close() };
}

async function microservice(isHybrid: boolean) {
  const root = moduleOf({ controllers: [Messages] });
  const app = isHybrid
    ? await NestFactory.create(root, { logger })
    : await NestFactory.createMicroservice(root, { ...tcp, logger });
  const service =
    'connectMicroservice' in app ? app.connectMicroservice(tcp, { inheritAppConfig: true }) : app;
  await app.init();
  await service.listen();
  watched(app);
  const { port } = service.unwrap<{ address(): AddressInfo }>().address();
  const client = ClientProxyFactory.create({ ...tcp, options: { ...tcp.options, port } });
  return {
    call: (act: string) => firstValueFrom(client.send('act', { act })).catch((error) => error),
    async emit(act: string) {
      const handled = firstValueFrom(app.get(ErrorsService).handled$);
      client.emit('acted', { act });
      await handled;
    },
    async close() {
      await client.close();
      await app.close();
    },
  };
}

async function gateway(Platform) {
  const app = await NestFactory.create(moduleOf({ providers: [Gateway, RangeMapper] }), { logger });
  await watched(app).useWebSocketAdapter(new Platform(app)).listen(0, '127.0.0.1');
  const url = await app.getUrl();
  const client =
    Platform === IoAdapter ? io(url, { transports: ['websocket'] }) : new WebSocket(url);
  await once(client, Platform === IoAdapter ? 'connect' : 'open');
  const call = async (act: string) => {
    if (client instanceof WebSocket) client.send(JSON.stringify({ event: 'act', data: { act } }));
    else client.emit('act', { act });
    const [event, data] =
      client instanceof WebSocket
        ? Object.values(JSON.parse(String(await once(client, 'message').then(([text]) => text))))
        : await new Promise<unknown[]>((resolve) =>
            client.offAny().onAny((...all) => resolve(all)),
          );
    expect(event).toBe(act === 'fine' ? 'result' : 'exception');
    return data;
  };
  return { call, close: () => (client.close(), app.close()) };
}

const MASKED = {
  name: 'Http500Error',
  code: 500,
  status: 500,
  message: 'Internal Server Error',
  traceId: expect.stringMatching(/^[\da-f]{32}$/),
};

describe.each([
  ['GraphQL on Express', 'graphql', () => graphql('express')],
  ['GraphQL on Fastify', 'graphql', () => graphql('fastify')],
  ['a microservice', 'rpc', () => microservice(false)],
  ['a hybrid app', 'rpc', () => microservice(true)],
  ['a socket.io gateway', 'ws', () => gateway(IoAdapter)],
  ['a ws gateway', 'ws', () => gateway(WsAdapter)],
])('%s', (_name, type, start) => {
  let peer;
  beforeAll(async () => void (peer = await start()));
  afterAll(() => peer.close());

  it('leaves a success alone', async () => {
    expect(await peer.call('fine')).toBe('done');
  });

  it('sends validation issues', async () => {
    const body = await peer.call('4');
    expect(body).toMatchObject({
      code: 'invalid-value',
      status: 400,
      errors: [{ pointer: '/act' }],
    });
    expect(registry.parse(body)).toBeInstanceOf(NeedsError);
  });

  it('sends a typed error, which the caller revives', async () => {
    const body = await peer.call('typed');
    expect(body).toEqual({
      name: 'NoSuchShelf',
      code: 'NO_SUCH_SHELF',
      status: 404,
      message: 'No shelf 7',
      shelf: 7,
    });
    expect(registry.parse(body)).toBeInstanceOf(NoSuchShelf);
    expect(logs).toEqual([]);
    expect(heard.map(({ status, host }) => [status, host.getType()])).toEqual([[404, type]]);
  });

  it("sends Nest's own exception", async () => {
    expect(await peer.call('nest')).toEqual({
      name: 'NotFoundException',
      code: 404,
      status: 404,
      message: 'Gone',
    });
  });

  it("sends the body of the app's json hook", async () => {
    expect(await peer.call('hooked')).toEqual({ code: 418, message: 'Own body', via: type });
  });

  it("answers in the app's choice of language", async () => {
    speaksGerman = type;
    expect((await peer.call('4')).message).toMatch(/^act: erwartet wird /);
  });

  it('applies mappers', async () => {
    expect(await peer.call('mapped')).toMatchObject({ code: 503, message: 'Service Unavailable' });
    expect(heard).toMatchObject([{ original: expect.any(RangeError) }]);
  });

  const wrapped = type === 'graphql' ? [] : [`${type}Error`];
  it.each(['unknown', 'text', 'stream', 'returned', ...wrapped])(
    'masks and logs once: %s',
    async (act) => {
      const body = await peer.call(act);
      expect(body).toEqual(MASKED);
      expect(logs).toEqual([expect.stringMatching(`traceId=${body.traceId} .*private text`)]);
      expect(heard).toMatchObject([{ status: 500, traceId: body.traceId }]);
    },
  );

  it("masks another transport's exception", async () => {
    expect(await peer.call(type === 'rpc' ? 'wsText' : 'rpcText')).toEqual(MASKED);
  });

  if (type === 'graphql') {
    it('passes a GraphQLError unchanged', async () => {
      const { errors } = await peer.query('{ act(act: "graphql") }');
      expect(errors).toMatchObject([{ message: 'Mine', extensions: { code: 'MINE' } }]);
      expect(heard).toEqual([]);
    });

    it("answers in the request's language", async () => {
      const { errors } = await peer.query('{ act(act: "mapped") }', { 'accept-language': 'fr' });
      expect(errors[0].message).toBe('Service indisponible');
    });

    it("masks a field resolver's error, with the request's trace id", async () => {
      const reply = await peer.query('{ shelf { id label } }', { 'x-request-id': 'r-1' });
      expect(reply.data).toEqual({ shelf: { id: '7', label: null } });
      expect(reply.errors[0].extensions).toEqual({ ...MASKED, traceId: 'r-1' });
      expect(JSON.stringify(reply)).not.toContain('private');
    });
  } else {
    it("passes the transport's own exception as Nest does", async () => {
      const cause = type === 'ws' ? { pattern: 'act', data: { act: 'wsText' } } : undefined;
      expect(await peer.call(`${type}Text`)).toEqual({ status: 'error', message: 'Mine', cause });
      expect(await peer.call(`${type}Object`)).toEqual({ mine: 1 });
      expect(heard).toEqual([]);
    });
  }

  if (type === 'rpc') {
    it.each(['unknown', 'returned', 'typed', '4', 'rpcText'])(
      'logs a failed event once: %s',
      async (act) => {
        await peer.emit(act);
        expect(await peer.call('fine')).toBe('done');
        expect(logs).toEqual([expect.stringMatching(/^RPC event/)]);
      },
    );
  }
});

it('starts with no HTTP adapter, and without a warning', async () => {
  const context = await NestFactory.createApplicationContext(moduleOf({}), { logger });
  expect(context.get(ErrorRegistry).find('NoSuchShelf')).toBe(NoSuchShelf);
  await context.close();
  expect(logs).toEqual([]);
});
