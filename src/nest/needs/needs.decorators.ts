import type { PipeTransform } from '@nestjs/common';
import type { RequestPart } from '../../errors/issue.js';
import { nothingIn, type PartScheme } from '../../request/part-check.js';
import type { Scheme } from '../../scheme/scheme.js';
import { AppPipe } from './app.pipe.js';
import { byTicket } from './ticket.js';

/**
 * What `Needs(definition)` gives: a pipe, a decorator for the body parameter, and a definition
 * that can be used inside others.
 */
export interface NeedsPipe<T> extends ParameterDecorator {
  new (): PipeTransform<unknown, T | Promise<T>>;
  readonly '~scheme': Scheme<T>;
}

/** A decorator that checks a part of the request, and gives its parameter the result. */
export function partDecorator(part: RequestPart, scheme: Scheme<unknown>): ParameterDecorator {
  return (target, method, index) => {
    if (method === undefined || typeof index !== 'number') {
      throw new TypeError(
        `@Needs goes on a handler's parameter, as in find(@Needs.${part}(definition) input: Input).`,
      );
    }
    declareScheme({ part, scheme }, target, method, index);
  };
}

/** A decorator for a handler that takes nothing in that part of the request. */
export function emptyPartDecorator(part: RequestPart): MethodDecorator {
  return (target, method, descriptor) => {
    if (typeof descriptor !== 'object') {
      throw new TypeError(`@Needs.no.${part}() goes on a handler, beside its @Get() or @Post().`);
    }
    // Nest resolves a parameter at -1 like any other, and the handler never sees it.
    declareScheme(nothingIn(part), target, method, -1);
  };
}

/**
 * One value that is both a pipe and a decorator. Nest calls `new` on a function that is given as a
 * pipe, and skips it unless it has a name; a static `transform` would bypass injection.
 */
export function pipeOrDecorator(scheme: Scheme<unknown>): unknown {
  class SchemePipe extends AppPipe {
    protected override schemeFor(): Scheme<unknown> {
      return scheme;
    }
  }
  function Needs(...site: Parameters<ParameterDecorator>): SchemePipe | void {
    return new.target ? new SchemePipe() : partDecorator('body', scheme)(...site);
  }
  Needs.prototype = SchemePipe.prototype;
  // Nest reads what to inject from a class and its ancestors.
  return Object.assign(Object.setPrototypeOf(Needs, AppPipe), { '~scheme': scheme });
}

function declareScheme(decorated: PartScheme, ...site: Parameters<ParameterDecorator>): void {
  byTicket({ part: decorated.part, pipes: [], decorated }, AppPipe)(...site);
}
