// One Nest app on loopback: node app.js <adapter> <contender>
import 'reflect-metadata';
import {
  BadRequestException,
  Body,
  Controller,
  Get,
  Module,
  NotFoundException,
  Post,
  Query,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { cpuTime } from '../measure.js';
import { MEMBERS } from './members.js';

const ADAPTERS = {
  fastify: async () => (await import('@nestjs/platform-fastify')).FastifyAdapter,
  express: async () => (await import('@nestjs/platform-express')).ExpressAdapter,
};

const REFUSAL = new BadRequestException(['username', 'country', 'age']);

function sendPlainly(error, response) {
  response.header('cache-control', 'no-store').header('vary', 'Accept');
  response.header('x-content-type-options', 'nosniff');
  response.header('content-type', 'application/json; charset=utf-8');
  const body = JSON.stringify(error.getResponse());
  // Express's `send` would add an ETag.
  response.status(error.getStatus())[response.raw ? 'send' : 'end'](body);
}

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
      signUp: { pipes: [Needs(SignUp)] },
      order: { pipes: [Needs(Order)] },
      page: {
        pipes: [Needs({ page: 'int 1..', size: 'int 1..100' })],
        returns: Returns({ total: 'int', members: scheme.list(Member) }),
      },
      entity: { returns: Returns(Member) },
      OwnNotFound: Http404Error,
    };
  },
  /** The least that a global pipe and our reply's headers cost. It checks nothing. */
  limit: async () => ({
    globalPipes: [
      { transform: (value) => (value?.country === 'xx' ? Promise.reject(REFUSAL) : value) },
    ],
    globalFilters: [{ catch: (error, host) => sendPlainly(error, host.getArgByIndex(1)) }],
  }),
  async 'class-validator'() {
    const { ValidationPipe } = await import('@nestjs/common');
    const { SignUp, Order } = await import('../validation/contenders/class-validator.js');
    return {
      globalPipes: [
        new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true }),
      ],
      signUp: { type: SignUp },
      order: { type: Order },
    };
  },
};

const [adapter, contender] = process.argv.slice(2);
const setUp = await CONTENDERS[contender]();
const {
  imports = [],
  globalPipes = [],
  globalFilters = [],
  OwnNotFound = NotFoundException,
} = setUp;

class Routes {
  ping() {
    return { ok: true };
  }
  unchecked({ username }) {
    return { username };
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
    throw new NotFoundException('No such member');
  }
  ownNotFound() {
    throw new OwnNotFound('No such member');
  }
}

/** What TypeScript makes of the decorators of a handler and of its one parameter. */
function route(name, Method, Input) {
  const { prototype } = Routes;
  const { type = Object, pipes = [], returns } = setUp[name] ?? {};
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  Reflect.defineMetadata('design:paramtypes', Input ? [type] : [], prototype, name);
  Input?.(...pipes)(prototype, name, 0);
  returns?.(prototype, name, descriptor);
  Method(name)(prototype, name, descriptor);
}

for (const name of ['ping', 'entity', 'notFound', 'ownNotFound']) route(name, Get);
for (const name of ['unchecked', 'signUp', 'order']) route(name, Post, Body);
route('page', Get, Query);
Controller()(Routes);
class AppModule {}
Module({ imports, controllers: [Routes] })(AppModule);

const Adapter = await ADAPTERS[adapter]();
const app = await NestFactory.create(AppModule, new Adapter(), { logger: ['error', 'warn'] });
// Connections stay open while the other apps have their turns.
app.getHttpServer().keepAliveTimeout = 600_000;
app.useGlobalPipes(...globalPipes).useGlobalFilters(...globalFilters);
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
