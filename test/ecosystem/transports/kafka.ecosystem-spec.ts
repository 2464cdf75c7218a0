// Nest's own Kafka server is handed each message as kafkajs would hand it over. No broker runs.
import { Controller } from '@nestjs/common';
import {
  EventPattern,
  KafkaRetriableException,
  MessagePattern,
  Payload,
  ServerKafka,
} from '@nestjs/microservices';
import { ACTS, NoSuchShelf, registry, startService } from './acts.js';

const act = (name: string) =>
  name === 'retry' ? Promise.reject(new KafkaRetriableException('Later')) : ACTS[name]!();

@Controller()
class Messages {
  @MessagePattern('message')
  message(@Payload() name: string) {
    return act(name);
  }

  @EventPattern('event')
  event(@Payload() name: string) {
    return act(name);
  }
}

class Brokerless extends ServerKafka {
  onReply = (_headers) => {};
  override async listen(callback) {
    Object.assign(this, { producer: { send: async (it) => this.onReply(it.messages[0].headers) } });
    callback();
  }
  override async close() {}
}

const REPLY_TO = { kafka_correlationId: 'c-1', kafka_replyTopic: 'message.reply' };

/** `failure` is what kafkajs would catch, and decide on a retry by. */
async function deliver(topic: string, name: string, headers = {}, hasErrorsModule = true) {
  const strategy = new Brokerless({});
  const { app, logs } = await startService(Messages, { strategy }, hasErrorsModule);
  const reply = new Promise<Record<string, Buffer>>((resolve) => (strategy.onReply = resolve));
  const message = { value: Buffer.from(name), headers: { ...headers }, offset: '0' };
  const failure = await strategy
    .handleMessage({ topic, partition: 0, message } as never)
    .catch((it) => it);
  await app.close();
  return { failure, logs, reply };
}

describe.each([
  ['an event', 'event', {}],
  ['a message with no reply headers', 'message', {}],
  ['a message with no reply topic', 'message', { kafka_correlationId: 'c-1' }],
])('Kafka: %s', (_name, topic, headers) => {
  it.each(Object.keys(ACTS).filter((name) => name !== 'fine'))(
    'is logged once, and fails as without ErrorsModule: %s',
    async (name) => {
      const bare = await deliver(topic, name, headers, false);
      const { failure, logs } = await deliver(topic, name, headers);
      expect(failure).toBeDefined();
      expect(failure).toEqual(bare.failure);
      expect(logs).toEqual([expect.stringMatching(/^RPC event/)]);
    },
  );
});

describe('Kafka: a request', () => {
  it('gets the body, and its 4xx is not logged', async () => {
    const { failure, logs, reply } = await deliver('message', 'typed', REPLY_TO);
    expect(registry.parse(String((await reply)['kafka_nest-err']))).toBeInstanceOf(NoSuchShelf);
    expect([failure, logs]).toEqual([undefined, []]);
  });

  it('is delivered again for a KafkaRetriableException', async () => {
    const { failure } = await deliver('message', 'retry', REPLY_TO);
    expect(failure).toBeInstanceOf(KafkaRetriableException);
  });
});
