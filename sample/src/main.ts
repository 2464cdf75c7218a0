import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';
import { AppConfig } from './config/app.config.js';
import { serveApiDocs } from './api-docs.js';
import { tour } from './tour.js';

const app = await NestFactory.create(AppModule);
app.enableShutdownHooks();
serveApiDocs(app);
await app.listen(app.get(AppConfig).port, '127.0.0.1');

console.log(tour(await app.getUrl()));
