import type { Type } from '@nestjs/common';
import type { ApplicationConfig, ModuleRef, ModulesContainer } from '@nestjs/core';
import { PartCheck, type PartScheme } from '../../request/part-check.js';
import { schemeOf } from '../../scheme/scheme.js';
import { moduleRefOf } from '../internals/module-injectables.js';
import { spareFromPipe } from '../internals/pipe-calls.js';
import {
  handlersIn,
  readHandler,
  requireReadableHandlers,
  type Handler,
} from '../internals/route-arguments.js';
import { Checker, type ParameterCheck } from './checker.js';
import { declarationsOf } from './declared/declarations.js';
import { optionsFor, optionsOfPipe, type NeedsPipeOptions } from './declared/needs.options.js';
import { NeighbourPipes } from './neighbour-pipes.js';
import { Providers } from './providers.js';
import { checkHandler } from './startup/check-handler.js';
import { checkUploads } from './startup/check-uploads.js';
import { isTicket, type Ticket } from './ticket.js';

/** What a pipe that Nest made is given of its application. */
interface Injected {
  readonly config: ApplicationConfig;
  readonly modules: ModulesContainer;
  readonly moduleRef: ModuleRef;
  readonly hasErrorsModule: boolean;
}

/** Makes one application's checkers, and keeps them. */
export class NeedsApp {
  private readonly providers: Providers;
  private readonly checks = new WeakMap<object, Map<string, PartCheck>>();
  private readonly ofRoutes = new Map<Type, Map<string, Checker>>();
  private readonly ofValues = new WeakMap<PartCheck, Checker>();
  private started = false;

  /** A pipe made with `new` is given nothing, and knows its own options only. */
  constructor(
    private readonly options: NeedsPipeOptions,
    private readonly injected?: Injected,
  ) {
    this.providers = new Providers(injected?.moduleRef);
  }

  /** Prepares every scheme, and throws on a set-up that would fail or mislead at a request. */
  start(): void {
    if (this.started || !this.injected) return;
    requireReadableHandlers();
    for (const [handler, module] of handlersIn(this.injected.modules)) {
      const declarations = declarationsOf(handler);
      const providers = new Providers(moduleRefOf(module));
      checkHandler(handler, declarations, this.injected.config.getGlobalPipes());
      checkUploads(handler, declarations, this.injected);
      for (const token of declarations.flatMap((it) => this.checkFor(it).validator.tokens)) {
        providers.prepare(token, `A scheme of ${handler.owner.name}.${handler.method}`);
      }
      this.addRoute(handler, providers);
      if (handler.parameters.some(({ issuer }) => issuer)) {
        const pipes = [...this.injected.config.getGlobalPipes(), ...handler.pipes];
        // Only our own pipes know what to do with a ticket.
        const others = pipes.filter((pipe) => !optionsOfPipe(pipe) && !schemeOf(pipe));
        for (const pipe of others) spareFromPipe(pipe, module, isTicket);
      }
    }
    this.started = true;
  }

  /** The checker of the route that issued a ticket. */
  checkerOfRoute({ context, issuer: { method } }: Ticket): Checker {
    const owner = context.getClass();
    return (
      this.ofRoutes.get(owner)?.get(method) ??
      this.addRoute(readHandler(owner, method), this.providers)
    );
  }

  /** The checker of a value that a pipe is given. */
  checkerOfValue(declared: PartScheme): Checker {
    const check = this.checkFor(declared);
    if (!this.ofValues.has(check)) {
      this.ofValues.set(check, this.checkerOf([{ check }], this.providers));
    }
    return this.ofValues.get(check)!;
  }

  private addRoute(handler: Handler, providers: Providers): Checker {
    const parameters = declarationsOf(handler)
      .filter(({ parameter }) => parameter.issuer)
      .map((declaration) => ({
        check: this.checkFor(declaration),
        issuer: declaration.parameter.issuer,
        neighbours: new NeighbourPipes(declaration, this.injected?.config),
      }));
    const checker = this.checkerOf(parameters, providers);
    const { owner, method } = handler;
    this.ofRoutes.set(owner, (this.ofRoutes.get(owner) ?? new Map()).set(method, checker));
    return checker;
  }

  private checkerOf(parameters: ParameterCheck[], providers: Providers): Checker {
    const hasErrorsModule = this.injected?.hasErrorsModule ?? false;
    return new Checker(parameters, { providers, status: this.options.status, hasErrorsModule });
  }

  /** Compiled with this application's options, once. */
  private checkFor(declared: PartScheme): PartCheck {
    const { part, name = '', scheme, othersKeys } = declared;
    const place = `${part}:${name}:${JSON.stringify(othersKeys)}`;
    let checks = this.checks.get(scheme);
    if (!checks) this.checks.set(scheme, (checks = new Map()));
    if (!checks.has(place)) {
      checks.set(place, new PartCheck(declared, optionsFor(part, this.options)));
    }
    return checks.get(place)!;
  }
}
