import type { PipeTransform, Type } from '@nestjs/common';
import { RequestMethod } from '@nestjs/common';
import {
  MetadataScanner,
  ModuleRef,
  type ApplicationConfig,
  type ModulesContainer,
} from '@nestjs/core';
import type { RequestPart } from '../../errors/issue.js';
import type { PartScheme } from '../../request/part-check.js';
import { issueTickets, type TicketIssuer } from '../needs/ticket.js';

// All that we know of how Nest stores a handler's parameters. It is the same in 11 and 12, and
// for microservices, gateways and resolvers, whose payloads have the body's number.
const ARGUMENTS = '__routeArguments__';
const CUSTOM = '__customRouteArgs__';
const PIPES = '__pipes__';
const MESSAGE_PATTERN = 'microservices:pattern';
const RESOLVER_TYPE = 'graphql:resolver_type';
const REQUEST = '0';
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
  readonly rule?: PartScheme;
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

/** One module of an application. */
export type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;

/** Every handler of an application, with the module that holds it. */
export function* handlersIn(modules: ModulesContainer): Generator<[Handler, NestModule]> {
  const scanner = new MetadataScanner();
  for (const module of modules.values()) {
    for (const { metatype } of [...module.controllers.values(), ...module.providers.values()]) {
      if (!metatype?.prototype) continue;
      for (const method of scanner.getAllMethodNames(metatype.prototype)) {
        if (Reflect.hasMetadata(ARGUMENTS, metatype, method)) {
          yield [readHandler(metatype as Type, method), module];
        }
      }
    }
  }
}

/** What finds providers as that module sees them. */
export function moduleRefOf(module: NestModule): ModuleRef {
  return module.providers.get(ModuleRef)?.instance as ModuleRef;
}

/** Reads one handler's parameters, in their order. */
export function readHandler(owner: Type, method: string): Handler {
  const callback: object = owner.prototype[method];
  const metatypes: unknown[] =
    Reflect.getMetadata('design:paramtypes', owner.prototype, method) ?? [];
  const isHttp =
    Reflect.getMetadata('method', callback) in RequestMethod &&
    !Reflect.hasMetadata(MESSAGE_PATTERN, callback);
  const parameters = Object.entries(entriesOf(owner, method)).map(([key, entry]): Parameter => {
    const issuer = entry.factory?.source && entry.factory;
    if (issuer) {
      return {
        ...issuer.source,
        key,
        index: entry.index,
        issuer,
        isPiped: true,
        metatype: metatypes[entry.index],
      };
    }
    const { index, data, pipes = [], schema } = entry;
    const type = key.slice(0, key.indexOf(':'));
    const part = PARTS[type];
    const name = part && typeof data === 'string' && data !== '' ? data : undefined;
    const otherInput = isHttp ? OTHER_INPUTS[type] : undefined;
    const isPiped = !UNPIPED.includes(type);
    return {
      key,
      index,
      part,
      name,
      otherInput,
      isPiped,
      metatype: metatypes[index],
      schema,
      pipes,
    };
  });
  return {
    owner,
    method,
    isHttp,
    isResolver: Reflect.hasMetadata(RESOLVER_TYPE, callback),
    pipes: [owner, callback].flatMap((target) => Reflect.getMetadata(PIPES, target) ?? []),
    methodPipes: Reflect.getMetadata(PIPES, callback) ?? [],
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

/** Nest skips a pipe class that it did not find when it scanned the module. */
export function supplyPipe(module: NestModule, pipe: Type, make: () => PipeTransform): void {
  if (module.injectables.has(pipe)) return;
  module.addInjectable({ provide: pipe, useValue: make() }, 'pipe');
}

/**
 * Nest resolves every decorator of a parameter, and the handler gets whichever value comes last.
 * This drops a bare `@Body()` beside a `@Needs`, and a parent's decorator under an override's.
 */
export function dropShadowedParameters(handler: Handler): Handler {
  const { owner, method, parameters } = handler;
  const entries = entriesOf(owner, method);
  const inherited = entriesOf(Object.getPrototypeOf(owner), method);
  const isInherited = ({ key }: Parameter): boolean => entries[key] === inherited[key];
  const shadows = (one: Parameter, other: Parameter): boolean =>
    isInherited(one) === isInherited(other)
      ? !!one.rule && !!other.part && !other.issuer && !other.schema && other.pipes.length === 0
      : isInherited(other) && !!(one.issuer ?? other.issuer);
  const shadowed = parameters.filter((other) =>
    parameters.some((one) => one.index === other.index && one.index >= 0 && shadows(one, other)),
  );
  if (shadowed.length === 0) return handler;
  const kept = Object.entries(entries).filter(([key]) => !shadowed.some((it) => it.key === key));
  Reflect.defineMetadata(ARGUMENTS, Object.fromEntries(kept), owner, method);
  return readHandler(owner, method);
}

/** An application's global pipes: instances, then the classes of request-scoped ones. */
export function globalPipesOf(config: ApplicationConfig): unknown[] {
  return [...config.getGlobalPipes(), ...config.getGlobalRequestPipes().map((it) => it.metatype)];
}

/** Whether a listed pipe is of that class, as an instance or as a class. */
export function isPipeOf(kind: Type<PipeTransform>, pipe: unknown): boolean {
  return pipe === kind || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof kind;
}

function entriesOf(owner: Type, method: string): Record<string, Entry> {
  return Reflect.getMetadata(ARGUMENTS, owner, method) ?? {};
}
