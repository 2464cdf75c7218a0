import 'reflect-metadata';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { Module, NotFoundException } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { RpcException } from '@nestjs/microservices';
import { ErrorRegistry, ErrorsModule, Http404Error, NeedsModule } from 'nestjs-needs';
import { ja } from 'nestjs-needs/locales';
import { throwError } from 'rxjs';

export class NoSuchShelf extends Http404Error.subclass('NoSuchShelf') {}
export const registry = new ErrorRegistry({ errors: [NoSuchShelf] });

/** The ways in which a handler can end. */
export const ACTS: Record<string, () => unknown> = {
  fine: () => 'done',
  typed: () => Promise.reject(new NoSuchShelf('No shelf 7', { props: { shelf: 7 } })),
  final: () => Promise.reject(new NoSuchShelf({ props: { retriable: false } })),
  nest: () => Promise.reject(new NotFoundException('Gone')),
  unknown: () => Promise.reject(new Error('private text')),
  stream: () => throwError(() => new Error('private text')),
  rpcText: () => Promise.reject(new RpcException('Mine')),
  rpcObject: () => Promise.reject(new RpcException({ retriable: false })),
  rpcError: () => Promise.reject(new RpcException(new Error('private text'))),
};

/** Starts a microservice, with or without `ErrorsModule`, and keeps what the filter logs. */
export async function startService(controller, options, hasErrorsModule = true) {
  const settings = { errors: [NoSuchShelf], languages: { ja } };
  const errors = hasErrorsModule ? [ErrorsModule.forRoot(settings)] : [];
  @Module({
    imports: [NeedsModule.forRoot({ requireSchemes: false }), ...errors],
    controllers: [controller],
  })
  class App {}
  const logs: string[] = [];
  const note = (line: unknown) => void logs.push(String(line));
  const logger = { log() {}, warn: note, error: note };
  const app = await NestFactory.createMicroservice(App, { ...options, logger });
  await app.listen();
  return { app, logs };
}

/** Distinct loopback ports that were free a moment ago. */
export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}
