import 'reflect-metadata';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Controller, Injectable, Module, UseFilters } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { ErrorsFilter, ErrorsModule, Needs, NeedsModule } from 'nestjs-needs';
import { firstValueFrom } from 'rxjs';
import { WebSocket } from 'ws';

class Doubled extends Needs.dto({ n: (n) => (typeof n === 'number' ? n * 2 : new Error('No')) }) {}

@Injectable()
class Stamp {
  transform = (value) => ({ ...value, stamped: true });
}

@Controller()
@UseFilters(ErrorsFilter)
class Messages {
  @MessagePattern('double') double(@Payload(Stamp) input: Doubled) {
    return input;
  }
}

@WebSocketGateway()
@UseFilters(ErrorsFilter)
class Gateway {
  @SubscribeMessage('double') double(@MessageBody() data: Doubled) {
    return { event: 'doubled', data };
  }
}

@Module({
  imports: [NeedsModule.forRoot({ strict: false }), ErrorsModule.forRoot()],
  controllers: [Messages],
  providers: [Gateway],
})
class App {}

describe.each([false, true])('a DTO class, with inheritAppConfig: %s', (inheritAppConfig) => {
  const tcp = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } } as const;
  let app;
  let service;
  beforeAll(async () => {
    app = await NestFactory.create(App, { logger: false });
    app.useGlobalPipes({ transform: (it) => (typeof it === 'object' ? { ...it } : it) });
    service = app.connectMicroservice(tcp, { inheritAppConfig });
    await app.useWebSocketAdapter(new WsAdapter(app)).listen(0, '127.0.0.1');
    await service.listen();
  });
  afterAll(() => app.close());

  it("is checked once in a microservice, with the app's options", async () => {
    const { port } = service.unwrap().address() as AddressInfo;
    const client = ClientProxyFactory.create({ ...tcp, options: { ...tcp.options, port } });
    const call = (data) => firstValueFrom(client.send('double', data)).catch((error) => error);
    const replies = [await call({ n: 2, other: 1 }), await call({ n: 'x' })];
    await client.close();
    expect(replies).toEqual([{ n: 4, stamped: true }, expect.objectContaining({ status: 400 })]);
  });

  it('is checked once in a gateway', async () => {
    const client = new WebSocket(await app.getUrl());
    await once(client, 'open');
    const call = async (data) => {
      client.send(JSON.stringify({ event: 'double', data }));
      return JSON.parse((await once(client, 'message'))[0]).data;
    };
    const replies = [await call({ n: 2, other: 1 }), await call({ n: 'x' })];
    client.close();
    expect(replies).toEqual([{ n: 4 }, expect.objectContaining({ status: 400 })]);
  });
});
