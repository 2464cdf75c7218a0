import type { PipeTransform, Type } from '@nestjs/common';
import { RequestMethod } from '@nestjs/common';
import { MetadataScanner, ModuleRef, type ModulesContainer } from '@nestjs/core';
import type { RequestPart } from '../../errors/issue.js';
import type { PartRule } from '../../http/request/part-check.js';
import { issueTickets, type TicketIssuer } from './ticket.js';

// All that we know of how Nest stores a handler's parameters. It is the same in 11 and 12, and
// for microservices, gateways and resolvers, whose payloads have the body's number.
const ARGUMENTS = '__routeArguments__';
const CUSTOM = '__customRouteArgs__';
const PIPES = '__pipes__';
const MESSAGE_PATTERN = 'microservices:pattern';
const REQUEST = '0';
const PARTS: Partial<Record<string, RequestPart>> = { 3: 'body', 4: 'query', 5: 'params' };

/** A pipe as an app lists it: an instance, or a class for Nest to make. */
export type PipeRef = PipeTransform | Type<PipeTransform>;

interface Entry {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: PipeRef[];
  readonly schema?: object;
  readonly factory?: TicketIssuer;
}

/** A parameter of a handler, as the app wrote it. */
export interface Parameter {
  readonly key: string;
  /** Its position, or -1 for a decorator on the method. */
  readonly index: number;
  readonly part?: RequestPart;
  readonly name?: string;
  readonly metatype?: unknown;
  /** Nest 12's `{ schema }`. */
  readonly schema?: object;
  readonly pipes: readonly PipeRef[];
  /** Set when its value comes by ticket. */
  readonly issuer?: TicketIssuer;
  /** Set by a `@Needs` decorator. */
  readonly rule?: PartRule;
}

/** A method that Nest calls with decorated parameters. */
export interface Handler {
  readonly owner: Type;
  readonly method: string;
  readonly isHttp: boolean;
  /** The pipes that `@UsePipes` puts on its class and on itself. */
  readonly pipes: readonly PipeRef[];
  readonly parameters: readonly Parameter[];
}

/** Every handler of an application, with the module that holds it. */
export function* handlersIn(modules: ModulesContainer): Generator<[Handler, ModuleRef]> {
  const scanner = new MetadataScanner();
  for (const module of modules.values()) {
    const moduleRef = module.providers.get(ModuleRef)?.instance as ModuleRef;
    for (const { metatype } of [...module.controllers.values(), ...module.providers.values()]) {
      if (!metatype?.prototype) continue;
      for (const method of scanner.getAllMethodNames(metatype.prototype)) {
        if (Reflect.hasMetadata(ARGUMENTS, metatype, method)) {
          yield [readHandler(metatype as Type, method), moduleRef];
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
  const parameters = Object.entries(entriesOf(owner, method)).map(([key, entry]): Parameter => {
    const issuer = entry.factory?.source && entry.factory;
    if (issuer) {
      return {
        ...issuer.source,
        key,
        index: entry.index,
        issuer,
        metatype: metatypes[entry.index],
      };
    }
    const { index, data, pipes = [], schema } = entry;
    const part = PARTS[key.slice(0, key.indexOf(':'))];
    const name = part && typeof data === 'string' && data !== '' ? data : undefined;
    return { key, index, part, name, metatype: metatypes[index], schema, pipes };
  });
  return {
    owner,
    method,
    isHttp:
      Reflect.getMetadata('method', callback) in RequestMethod &&
      !Reflect.hasMetadata(MESSAGE_PATTERN, callback),
    pipes: [owner, callback].flatMap((target) => Reflect.getMetadata(PIPES, target) ?? []),
    parameters: parameters
      .filter(({ key }) => !key.startsWith(`${REQUEST}:`))
      .sort((a, b) => a.index - b.index),
  };
}

/**
 * Makes a `@Body`, `@Query` or `@Param` come by ticket, through these pipes. Metadata is shared by
 * every app in the process, so the new entry holds nothing of any one of them.
 */
export function routeByTicket(handler: Handler, parameter: Parameter, pipes: PipeRef[]): void {
  const { owner, method } = handler;
  const { key, index, name } = parameter;
  const { [key]: _replaced, ...entries } = entriesOf(owner, method);
  const factory = issueTickets(method, parameter);
  entries[`needs${CUSTOM}:${index}`] = { index, data: name, factory, pipes };
  // Nest makes the pipe classes that it finds in any entry, and runs none on a request entry.
  const classes = parameter.pipes.filter(
    (pipe) => typeof pipe === 'function' && !pipes.includes(pipe),
  );
  if (classes.length > 0) entries[`${REQUEST}:needs${index}`] = { index: -1, pipes: classes };
  Reflect.defineMetadata(ARGUMENTS, entries, owner, method);
}

/** Whether a listed pipe is of that class, as an instance or as a class. */
export function isPipeOf(kind: Type<PipeTransform>, pipe: unknown): boolean {
  return pipe === kind || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof kind;
}

function entriesOf(owner: Type, method: string): Record<string, Entry> {
  return Reflect.getMetadata(ARGUMENTS, owner, method) ?? {};
}
