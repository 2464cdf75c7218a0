import type { Type } from '@nestjs/common';
import { ValidationPipe } from '@nestjs/common';
import type { ApplicationConfig, ModuleRef, ModulesContainer } from '@nestjs/core';
import type { BaseError } from '../../errors/base/base-error.js';
import { PartCheck, type PartScheme } from '../../request/part-check.js';
import { NeedsException } from '../errors/needs-exception.js';
import { declarationsOf, type Declaration } from './declared/declarations.js';
import type { NeedsPipeOptions } from './declared/needs.options.js';
import { Providers } from './providers.js';
import {
  handlersIn,
  isPipeOf,
  moduleRefOf,
  readHandler,
  type Handler,
} from '../internals/route-arguments.js';
import { RoutePlan } from './checker.js';
import { checkHandler } from './startup/check-handler.js';
import type { Ticket } from './ticket.js';

/** What a pipe that Nest made knows of its application. */
export interface Host {
  readonly config: ApplicationConfig;
  readonly modules: ModulesContainer;
  readonly moduleRef: ModuleRef;
  readonly hasErrorsModule: boolean;
}

/** One application's settings, with its schemes compiled and its routes planned. */
export class NeedsApp {
  readonly providers: Providers;
  private readonly checks = new WeakMap<object, Map<string, PartCheck>>();
  private readonly plans = new Map<Type, Map<string, RoutePlan>>();
  private started = false;

  /** A pipe made with `new` has no host, and knows its own options only. */
  constructor(
    readonly options: NeedsPipeOptions,
    readonly host?: Host,
  ) {
    this.providers = new Providers(host?.moduleRef);
  }

  /** Prepares every scheme, and throws on a set-up that would fail or mislead at a request. */
  start(): void {
    if (this.started || !this.host) return;
    const globalPipes = this.host.config.getGlobalPipes();
    for (const [handler, module] of handlersIn(this.host.modules)) {
      const declarations = declarationsOf(handler);
      const providers = new Providers(moduleRefOf(module));
      checkHandler(handler, declarations, globalPipes);
      for (const declaration of declarations) {
        for (const token of this.checkFor(declaration).validator.tokens) {
          providers.prepare(token, `A scheme of ${handler.owner.name}.${handler.method}`);
        }
      }
      this.plan(handler, declarations, providers);
    }
    this.started = true;
  }

  /** The value that a ticket stands for, or a promise of it. */
  redeem(ticket: Ticket): unknown {
    const owner = ticket.context.getClass();
    const { method } = ticket.issuer;
    const plan = this.plans.get(owner)?.get(method);
    if (plan) return plan.redeem(ticket);
    const handler = readHandler(owner, method);
    return this.plan(handler, declarationsOf(handler), this.providers).redeem(ticket);
  }

  /** A rule compiled with this application's options, once. */
  checkFor({ part, name, scheme, empty, othersKeys }: PartScheme): PartCheck {
    let checks = this.checks.get(scheme);
    if (!checks) this.checks.set(scheme, (checks = new Map()));
    const place = `${part}:${name ?? ''}:${othersKeys ? JSON.stringify(othersKeys) : ''}`;
    let check = checks.get(place);
    if (!check) {
      check = new PartCheck({ part, name, scheme, empty, othersKeys }, this.options);
      checks.set(place, check);
    }
    return check;
  }

  /** A failure in a form that this application can answer. */
  answerable(error: BaseError): Error {
    return this.host?.hasErrorsModule ? error : new NeedsException(error);
  }

  /** The global pipes: instances, then the tokens of request-scoped ones that do not validate. */
  globalPipes(): unknown[] {
    const config = this.host?.config;
    if (!config) return [];
    const scoped = config
      .getGlobalRequestPipes()
      .filter(({ metatype }) => !isPipeOf(ValidationPipe, metatype));
    return [...config.getGlobalPipes(), ...scoped.map(({ token }) => token)];
  }

  private plan(
    { owner, method }: Handler,
    declarations: Declaration[],
    providers: Providers,
  ): RoutePlan {
    const byTicket = declarations.filter(({ parameter }) => parameter.issuer);
    const plan = new RoutePlan(this, byTicket, providers);
    this.plans.set(owner, (this.plans.get(owner) ?? new Map()).set(method, plan));
    return plan;
  }
}
