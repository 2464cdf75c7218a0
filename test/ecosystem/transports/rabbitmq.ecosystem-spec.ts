import { setTimeout } from 'node:timers/promises';
import { Controller } from '@nestjs/common';
import {
  ClientProxyFactory,
  Ctx,
  EventPattern,
  MessagePattern,
  Payload,
  Transport,
} from '@nestjs/microservices';
import { Needs } from 'nestjs-needs';
import { firstValueFrom } from 'rxjs';
import { ACTS, NoSuchShelf, registry, startService } from './acts.js';
import { startBroker, wantsBroker } from './rabbitmq.js';

// Nest 11 has no `nackOnInternalError`.
const nacks = process.env.NEST !== '11';
const Act = Needs(/^[a-z]+$/i);
let onLast: () => void;

@Controller()
class Messages {
  @MessagePattern('message')
  message(@Payload(Act) act: string) {
    return ACTS[act]!();
  }

  @EventPattern('event')
  event(@Payload(Act) act: string) {
    return ACTS[act]!();
  }

  @EventPattern('last')
  last(@Ctx() context) {
    context.getChannelRef().ack(context.getMessage());
    onLast();
  }
}

(wantsBroker ? describe : describe.skip)('RabbitMQ', () => {
  let broker: Awaited<ReturnType<typeof startBroker>>;
  let queues = 0;
  beforeAll(async () => void (broker = await startBroker()), 120_000);
  afterAll(() => broker?.stop());

  /** Runs `use`, then a last event. Gives the acts that were nacked, and those never settled. */
  async function consume(use, { hasErrorsModule = true, prefetchCount = 0 } = {}) {
    const [queue, dead] = [`acts-${++queues}`, `dead-${queues}`];
    const channel = await broker.connection.createChannel();
    await channel.assertQueue(dead);
    const queueOptions = { deadLetterExchange: '', deadLetterRoutingKey: dead };
    const options = { urls: [broker.url], queue, queueOptions };
    const consumer = { ...options, noAck: false, prefetchCount, nackOnInternalError: true };
    const { app, logs } = await startService(
      Messages,
      { transport: Transport.RMQ, options: consumer },
      hasErrorsModule,
    );
    const client = ClientProxyFactory.create({ transport: Transport.RMQ, options });
    try {
      await use(client);
      await new Promise<void>((resolve) => {
        onLast = resolve;
        client.emit('last', 0);
      });
      await setTimeout(200);
    } finally {
      await client.close();
      await app.close();
    }
    const drain = async (name: string) => {
      const acts: string[] = [];
      for (let it; (it = await channel.get(name, { noAck: true }));) {
        acts.push(JSON.parse(String(it.content)).data);
      }
      return acts.sort();
    };
    return { logs, nacked: await drain(dead), unsettled: await drain(queue) };
  }

  const emit = (client, pattern, act) =>
    firstValueFrom(client.emit(pattern, act), { defaultValue: 0 });
  const send = (client, pattern, act) =>
    firstValueFrom(client.send(pattern, act)).catch((failure) => failure);

  it.each([
    ['an event', emit, 'event'],
    ['a request', send, 'message'],
    ['a request that names no reply queue', emit, 'message'],
  ])('settles %s as Nest does without ErrorsModule', async (_name, post, pattern) => {
    const acts = [...Object.keys(ACTS), '4'];
    const use = async (client) => {
      for (const act of acts) await post(client, pattern, act);
    };
    const bare = await consume(use, { hasErrorsModule: false });
    const { logs, nacked, unsettled } = await consume(use);
    expect({ nacked, unsettled }).toEqual({ nacked: bare.nacked, unsettled: bare.unsettled });
    const internal = ['4', 'final', 'nest', 'rpcError', 'stream', 'typed', 'unknown'];
    expect(nacked).toEqual(nacks ? internal : []);
    // A caller hears of a 4xx. With none, every failure is logged, once.
    expect(logs).toHaveLength(post === send ? 3 : acts.length - 1);
  });

  if (nacks) {
    it('goes on after a failed event, with a prefetch of one', async () => {
      const outcome = await consume((it) => emit(it, 'event', 'unknown'), { prefetchCount: 1 });
      expect(outcome).toEqual({
        logs: [expect.stringMatching(/^RPC event 500 .*private text/)],
        nacked: ['unknown'],
        unsettled: [],
      });
    });
  }

  it('sends the caller the body, and nothing of Nest’s', async () => {
    let body;
    await consume(async (client) => (body = await send(client, 'message', 'typed')));
    expect(body).toEqual({
      name: 'NoSuchShelf',
      code: 'NO_SUCH_SHELF',
      status: 404,
      message: 'No shelf 7',
      shelf: 7,
    });
    expect(registry.parse(body)).toBeInstanceOf(NoSuchShelf);
  });
});
