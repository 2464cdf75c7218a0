// A Nest app with a 5 MB file field, which reports its peak memory: node app.js <adapter>
import 'reflect-metadata';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ErrorsModule, Needs, NeedsModule, scheme } from 'nestjs-needs';

class Files {
  add() {}
}
Body('file', Needs(scheme.file({ max: '5mb' })))(Files.prototype, 'add', 0);
Post()(Files.prototype, 'add', Object.getOwnPropertyDescriptor(Files.prototype, 'add'));
Controller()(Files);
class App {}
Module({ imports: [NeedsModule.forRoot(), ErrorsModule.forRoot()], controllers: [Files] })(App);

const { ExpressAdapter, FastifyAdapter } = await import(`@nestjs/platform-${process.argv[2]}`);
const app = await NestFactory.create(App, new (ExpressAdapter ?? FastifyAdapter)(), {
  logger: false,
});
await app.listen(0, '127.0.0.1');

process.on('message', () => {
  process.send({ now: process.memoryUsage.rss(), peak: process.resourceUsage().maxRSS * 1024 });
});
process.send(await app.getUrl());
