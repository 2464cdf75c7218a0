// Relies on how Nest stores a handler's parameters and pipes. No public API lists them, and a pipe
// is not told which handler it serves. It is the same in 11 and 12, and for microservices, gateways
// and resolvers, whose payloads have the body's number.
import {
  Body,
  Param,
  Post,
  Query,
  RequestMethod,
  UsePipes,
  type PipeTransform,
  type Type,
} from '@nestjs/common';
import { METHOD_METADATA, PIPES_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import type { RequestPart } from '../../errors/issue.js';
import type { PartScheme } from '../../request/part-check.js';
import { hasPattern, isResolver } from './message-handlers.js';
import type { NestModule } from './module-injectables.js';

/** Nest's number for `@Req()`, on which it runs no pipe. */
export const REQUEST = '0';
const PARTS: Partial<Record<string, RequestPart>> = { 3: 'body', 4: 'query', 5: 'params' };
const UNPIPED = ['1', '2', '6', '7', '10', '11', '13'];
const OTHER_INPUTS: Partial<Record<string, string>> = {
  6: 'Headers',
  10: 'HostParam',
  14: 'Cookies',
  15: 'SignedCookies',
};

/** A pipe as an app lists it: an instance, or a class for Nest to make. */
export type PipeRef = PipeTransform | Type<PipeTransform>;

/** A parameter as Nest stores it. */
export interface Entry {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: PipeRef[];
  readonly schema?: object;
  readonly factory?: TicketIssuer;
}

/** A parameter's factory that makes tickets. It remembers what the app wrote. */
export interface TicketIssuer {
  readonly method: string;
  readonly written: Pick<Parameter, 'part' | 'name' | 'schema' | 'pipes' | 'decorated'>;
}

/** A parameter of a handler, as the app wrote it. */
export interface Parameter {
  readonly key: string;
  /** Its position, or -1 for a decorator on the method. */
  readonly index: number;
  readonly part?: RequestPart;
  readonly name?: string;
  /** The decorator's name, if it gives a client's input that no global pipe knows as such. */
  readonly otherInput?: string;
  readonly metatype?: unknown;
  /** Nest 12's `{ schema }`. */
  readonly schema?: object;
  readonly pipes: readonly PipeRef[];
  /** Whether Nest runs pipes on it. */
  readonly isPiped: boolean;
  /** Set when its value comes by ticket. */
  readonly issuer?: TicketIssuer;
  /** Set by a `@Needs` decorator. */
  readonly decorated?: PartScheme;
}

/** A method that Nest calls with decorated parameters. */
export interface Handler {
  readonly owner: Type;
  readonly method: string;
  readonly isHttp: boolean;
  readonly isResolver: boolean;
  /** The pipes that `@UsePipes` puts on its class and on itself. */
  readonly pipes: readonly PipeRef[];
  /** Those of them that are on the method. */
  readonly methodPipes: readonly PipeRef[];
  readonly parameters: readonly Parameter[];
}

/** Every handler of an application, with the module that holds it. */
export function* handlersIn(modules: ModulesContainer): Generator<[Handler, NestModule]> {
  const scanner = new MetadataScanner();
  for (const module of modules.values()) {
    for (const { metatype } of [...module.controllers.values(), ...module.providers.values()]) {
      if (!metatype?.prototype) continue;
      for (const method of scanner.getAllMethodNames(metatype.prototype)) {
        if (Reflect.hasMetadata(ROUTE_ARGS_METADATA, metatype, method)) {
          yield [readHandler(metatype as Type, method), module];
        }
      }
    }
  }
}

/** Reads one handler's parameters, in their order. */
export function readHandler(owner: Type, method: string): Handler {
  const callback: object = owner.prototype[method];
  const metatypes: unknown[] =
    Reflect.getMetadata('design:paramtypes', owner.prototype, method) ?? [];
  const isHttp =
    Reflect.getMetadata(METHOD_METADATA, callback) in RequestMethod && !hasPattern(callback);
  const parameters = Object.entries(entriesOf(owner, method)).map(([key, entry]): Parameter => {
    const { index, data, pipes = [], schema, factory } = entry;
    const type = key.slice(0, key.indexOf(':'));
    const place = { key, index, metatype: metatypes[index], isPiped: !UNPIPED.includes(type) };
    if (factory?.written) return { ...factory.written, ...place, issuer: factory };
    const part = PARTS[type];
    const name = part && typeof data === 'string' && data !== '' ? data : undefined;
    const otherInput = isHttp ? OTHER_INPUTS[type] : undefined;
    return { ...place, part, name, otherInput, schema, pipes };
  });
  return {
    owner,
    method,
    isHttp,
    isResolver: isResolver(callback),
    pipes: [owner, callback].flatMap((target) => Reflect.getMetadata(PIPES_METADATA, target) ?? []),
    methodPipes: Reflect.getMetadata(PIPES_METADATA, callback) ?? [],
    parameters: parameters
      .filter(({ key }) => !key.startsWith(`${REQUEST}:`))
      .sort((a, b) => a.index - b.index),
  };
}

/** The stored parameters of a method, by key. */
export function entriesOf(owner: Type, method: string): Record<string, Entry> {
  return Reflect.getMetadata(ROUTE_ARGS_METADATA, owner, method) ?? {};
}

/** Throws unless a handler that Nest's own decorators have marked reads back as it was written. */
export function requireReadableHandlers(): void {
  const pipe = { transform: String };
  class Probe {
    @Post()
    @UsePipes(pipe)
    handle(@Body(pipe) _body: object, @Query('q') _query: object, @Param() _params: object): void {}
  }
  const { isHttp, pipes, parameters } = readHandler(Probe, 'handle');
  const parts = parameters.map(({ part, name }) => `${part}${name ?? ''}`).join();
  if (
    isHttp &&
    pipes[0] === pipe &&
    parameters[0]?.pipes[0] === pipe &&
    parts === 'body,queryq,params'
  ) {
    return;
  }
  throw new Error(
    "This version of Nest stores a handler's parameters in a way that nestjs-needs cannot read, so " +
      'schemes might not hold. Update nestjs-needs, or go back to the Nest that you had.',
  );
}
