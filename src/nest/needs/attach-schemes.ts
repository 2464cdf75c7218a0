import type { ModulesContainer } from '@nestjs/core';
import { schemeOf } from '../../scheme/scheme.js';
import { AppPipe } from './app.pipe.js';
import { declarationsOf, type Declaration } from './declared/declarations.js';
import {
  dropShadowedParameters,
  handlersIn,
  routeByTicket,
  supplyPipe,
  type Handler,
} from '../internals/route-arguments.js';
import { redeemTicket } from './ticket.js';

/** Has parameters with a scheme come by ticket, before Nest builds the application's routes. */
export function attachSchemes(modules: ModulesContainer, globalPipe: AppPipe): void {
  for (const [written, module] of handlersIn(modules)) {
    const handler = dropShadowedParameters(written);
    for (const declaration of declarationsOf(handler)) {
      if (!handler.isHttp) supplyPipe(module, AppPipe, () => globalPipe.twin());
      if (!declaration.part || declaration.parameter.issuer) continue;
      if (handler.isHttp) attachToRoute(handler, declaration);
      else attachToMessage(handler, declaration);
    }
  }
}

/** A ticket shows the request to the scheme. */
function attachToRoute(handler: Handler, { parameter }: Declaration): void {
  // For an app that shares the controller and has no global pipe to sign the ticket.
  const signer = parameter.pipes.find((pipe) => schemeOf(pipe)) ?? AppPipe;
  routeByTicket(handler, parameter, [signer, redeemTicket]);
}

/**
 * Nest runs no global pipe in some gateways, nor in a hybrid app that does not inherit them, so a
 * scheme that has no pipe of its own needs a ticket.
 */
function attachToMessage(handler: Handler, { form, parameter }: Declaration): void {
  if (form === 'pipe') return;
  // Here Nest runs the pipes of every entry, so there is none in which to park a pipe's class.
  const staying = parameter.pipes.some((pipe) => typeof pipe === 'function') ? parameter.pipes : [];
  const pipes = staying.length > 0 ? [] : parameter.pipes;
  routeByTicket(handler, { ...parameter, pipes }, [AppPipe, redeemTicket, ...staying]);
}
