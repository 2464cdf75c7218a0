import 'reflect-metadata';
import { CACHE_MANAGER, CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import { Controller, Get, UseInterceptors } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import { SubscribeMessage } from '@nestjs/websockets';
import { NeedsModule, Returns, scheme } from 'nestjs-needs';
import request from 'supertest';
import { adapters, startApp } from '../e2e/app.js';

const User = scheme({ id: 'int', joinedAt: 'date' });
const row = { id: 1, joinedAt: new Date(0), hash: 'hunter2' };
const clean = { id: 1, joinedAt: '1970-01-01T00:00:00.000Z' };

it.each(adapters)("Nest's cache holds and serves only the clean reply, on %s", async (adapter) => {
  let calls = 0;
  @Controller()
  class UsersController {
    @Get('me') @UseInterceptors(CacheInterceptor) @Returns(User) me() {
      calls++;
      return row;
    }
  }
  const app = await startApp(adapter, {
    imports: [NeedsModule.forRoot(), CacheModule.register()],
    controllers: [UsersController],
  });
  const get = () => request(app.getHttpServer()).get('/me');
  const seen = [(await get()).body, (await get()).body, await app.get(CACHE_MANAGER).get('/me')];
  await app.close();
  expect({ seen, calls }).toEqual({ seen: [clean, clean, clean], calls: 1 });
});

it.each([
  ['a message', MessagePattern('me')],
  ["a gateway's message", SubscribeMessage('me')],
])('@Returns stops start-up on the handler of %s', (_kind, Handles) => {
  @Controller()
  class Messages {
    @Handles @Returns(User) me() {
      return row;
    }
  }
  return expect(startApp('express', { controllers: [Messages] })).rejects.toThrow('no HTTP route');
});
