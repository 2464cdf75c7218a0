import type { ModulesContainer } from '@nestjs/core';
import { schemeOf } from '../../scheme/scheme.js';
import { supplyPipe } from '../internals/module-injectables.js';
import { dropShadowedParameters, replaceParameter } from '../internals/rewrite-parameters.js';
import { handlersIn, type Handler, type Parameter } from '../internals/route-arguments.js';
import { AppPipe } from './app.pipe.js';
import { declarationsOf } from './declared/declarations.js';
import { byTicket } from './ticket.js';

/** Has parameters with a scheme come by ticket, before Nest builds the application's routes. */
export function attachSchemes(modules: ModulesContainer, globalPipe: AppPipe): void {
  for (const [written, module] of handlersIn(modules)) {
    const handler = dropShadowedParameters(written);
    for (const { part, form, parameter } of declarationsOf(handler)) {
      if (!handler.isHttp) supplyPipe(module, AppPipe, () => globalPipe.twin());
      if (!part || parameter.issuer) continue;
      if (handler.isHttp) attachToRoute(handler, parameter);
      else if (form !== 'pipe') attachToMessage(handler, parameter);
    }
  }
}

/** A ticket shows the request to the scheme. */
function attachToRoute(handler: Handler, parameter: Parameter): void {
  // For an app that shares the controller and has no global pipe to sign the ticket.
  const signer = parameter.pipes.find((pipe) => schemeOf(pipe)) ?? AppPipe;
  const classes = parameter.pipes.filter((pipe) => typeof pipe === 'function' && pipe !== signer);
  replaceParameter(handler, parameter, byTicket(parameter, signer), classes);
}

/**
 * Nest runs no global pipe in some gateways, nor in a hybrid app that does not inherit them, so a
 * scheme that has no pipe of its own needs a ticket.
 */
function attachToMessage(handler: Handler, parameter: Parameter): void {
  // Here Nest runs the pipes of every entry, so there is none in which to park a pipe's class.
  const decorator = parameter.pipes.some((pipe) => typeof pipe === 'function')
    ? byTicket({ ...parameter, pipes: [] }, AppPipe, parameter.pipes)
    : byTicket(parameter, AppPipe);
  replaceParameter(handler, parameter, decorator, []);
}
