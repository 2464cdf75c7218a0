import { Scope, type Type } from '@nestjs/common';
import { ContextIdFactory, type ContextId, type ModuleRef } from '@nestjs/core';
import type { Provide } from '../../compiler/tree/tree.js';

/** Finds providers for one module's handlers: its own first, then those of any other module. */
export class Providers {
  private readonly finders = new Map<unknown, (contextId: () => ContextId) => unknown>();

  constructor(private readonly moduleRef?: ModuleRef) {}

  /** Looks a provider up ahead of its use; throws with the remedy if the app has none. */
  prepare(token: unknown, user = 'A scheme'): (contextId: () => ContextId) => unknown {
    let finder = this.finders.get(token);
    if (!finder) this.finders.set(token, (finder = this.finderFor(token as Type, user)));
    return finder;
  }

  /** Gives providers for one request; request-scoped ones are those that its controller gets. */
  for(request?: object): Provide {
    let contextId: ContextId | undefined;
    return (token) => this.prepare(token)(() => (contextId ??= this.contextOf(request)));
  }

  private finderFor(token: Type, user: string): (contextId: () => ContextId) => unknown {
    const { moduleRef } = this;
    const injects = `${user} injects ${typeof token === 'function' ? token.name : String(token)}`;
    if (!moduleRef) {
      throw new Error(
        `${injects}, but a pipe made with new has no providers. Import NeedsModule.forRoot().`,
      );
    }
    const scope = attempt(() => moduleRef.introspect(token).scope);
    if (scope === undefined) {
      throw new Error(`${injects}, which no module provides. Add it to a module's providers.`);
    }
    if (scope !== Scope.DEFAULT) {
      return (contextId) => moduleRef.resolve(token, contextId(), { strict: false });
    }
    const instance: unknown =
      attempt(() => moduleRef.get(token)) ?? moduleRef.get(token, { strict: false });
    return () => instance;
  }

  private contextOf(request?: object): ContextId {
    if (!request) return ContextIdFactory.create();
    const contextId = ContextIdFactory.getByRequest(request);
    // A request that Nest has not given a context gets a new one on every call.
    if (contextId !== ContextIdFactory.getByRequest(request)) {
      this.moduleRef?.registerRequestByContextId(contextId.payload ?? request, contextId);
    }
    return contextId;
  }
}

/** `ModuleRef` has no way to ask for a provider that does not throw. */
function attempt<T>(lookUp: () => T): T | undefined {
  try {
    return lookUp();
  } catch {
    return undefined;
  }
}
