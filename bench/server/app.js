// One Nest app on loopback: node app.js <adapter> <contender>
import 'reflect-metadata';
import {
  Body,
  Controller,
  Get,
  Module,
  NotFoundException,
  Post,
  Query,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { cpuTime } from '../measure.js';
import { MEMBERS } from './members.js';

const ADAPTERS = {
  fastify: async () => (await import('@nestjs/platform-fastify')).FastifyAdapter,
  express: async () => (await import('@nestjs/platform-express')).ExpressAdapter,
};

/** What each contender adds to the bare app. It loads no other contender's library. */
const CONTENDERS = {
  bare: async () => ({}),
  async 'nestjs-needs'() {
    const { ErrorsModule, Http404Error, Needs, NeedsModule, Returns, scheme } =
      await import('nestjs-needs');
    const { SignUp, Order } = await import('../validation/contenders/nestjs-needs.js');
    const Member = scheme({
      id: 'int',
      username: 'str',
      email: 'email',
      isActive: 'bool',
      joinedAt: 'date',
    });
    return {
      imports: [NeedsModule.forRoot({ requireSchemes: false }), ErrorsModule.forRoot()],
      signUp: { given: [Needs(SignUp)] },
      order: { given: [Needs(Order)] },
      page: {
        given: [Needs({ page: 'int 1..', size: 'int 1..100' })],
        decorators: [Returns({ total: 'int', members: scheme.list(Member) })],
      },
      entity: { decorators: [Returns(Member)] },
      OwnNotFound: Http404Error,
    };
  },
  /** Through Nest's own pipe and interceptor for Standard Schemas. */
  async zod() {
    const { SerializeOptions, StandardSchemaSerializerInterceptor, StandardSchemaValidationPipe } =
      await import('@nestjs/common');
    const { z } = await import('zod');
    const { SignUp, Order } = await import('../validation/contenders/zod.js');
    const Member = z.object({
      id: z.int(),
      username: z.string(),
      email: z.string(),
      isActive: z.boolean(),
      joinedAt: z.date(),
    });
    const positive = z.coerce.number().int().min(1);
    const returning = (schema) => [
      UseInterceptors(StandardSchemaSerializerInterceptor),
      SerializeOptions({ schema }),
    ];
    return {
      globalPipes: [new StandardSchemaValidationPipe()],
      signUp: { given: [{ schema: SignUp }] },
      order: { given: [{ schema: Order }] },
      page: {
        given: [{ schema: z.strictObject({ page: positive, size: positive.max(100) }) }],
        decorators: returning(z.object({ total: z.int(), members: z.array(Member) })),
      },
      entity: { decorators: returning(Member) },
    };
  },
  async 'class-validator'() {
    const { ClassSerializerInterceptor, ValidationPipe } = await import('@nestjs/common');
    const { SignUp, Order, Paging } = await import('../validation/contenders/class-validator.js');
    const decorators = [UseInterceptors(ClassSerializerInterceptor)];
    return {
      globalPipes: [
        new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true }),
      ],
      signUp: { type: SignUp },
      order: { type: Order },
      page: { type: Paging, decorators },
      entity: { decorators },
    };
  },
};

const [adapter, contender] = process.argv.slice(2);
const setUp = await CONTENDERS[contender]();
const { imports = [], globalPipes = [], OwnNotFound = NotFoundException } = setUp;

class Routes {
  ping() {
    return { ok: true };
  }
  signUp({ username }) {
    return { username };
  }
  order({ id, items }) {
    return { id, lines: items.length };
  }
  page({ size }) {
    return { total: Number(size), members: MEMBERS };
  }
  entity() {
    return MEMBERS[0];
  }
  notFound() {
    throw new OwnNotFound('No such member');
  }
}

/** What TypeScript makes of the decorators of a handler and of its one parameter. */
function route(name, Method, Input) {
  const { prototype } = Routes;
  const { type = Object, given = [], decorators = [] } = setUp[name] ?? {};
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  Reflect.defineMetadata('design:paramtypes', Input ? [type] : [], prototype, name);
  Input?.(...given)(prototype, name, 0);
  for (const decorate of [...decorators, Method(name)]) decorate(prototype, name, descriptor);
}

for (const name of ['ping', 'entity', 'notFound']) route(name, Get);
for (const name of ['signUp', 'order']) route(name, Post, Body);
route('page', Get, Query);
Controller()(Routes);
class AppModule {}
Module({ imports, controllers: [Routes] })(AppModule);

const Adapter = await ADAPTERS[adapter]();
const app = await NestFactory.create(AppModule, new Adapter(), { logger: ['error', 'warn'] });
// Connections stay open while the other apps have their turns.
app.getHttpServer().keepAliveTimeout = 600_000;
app.useGlobalPipes(...globalPipes);
await app.listen(0, '127.0.0.1');

const ANSWERS = {
  port: () => app.getHttpServer().address().port,
  cpuTime,
  heap() {
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  },
};
process.on('message', (message) => process.send(ANSWERS[message]()));
process.on('disconnect', () => process.exit());
process.send('ready');
