import { createParamDecorator, type ExecutionContext, type PipeTransform } from '@nestjs/common';
import type { PipeRef, TicketIssuer } from '../internals/route-arguments.js';

/*
 * A pipe knows its application but not the request, and a parameter's factory knows the request
 * but not the application. So the factory hands Nest a ticket in place of the value, one of our
 * pipes signs it for the application, and the last pipe swaps it for the checked value. That costs
 * far less than an interceptor, and touches no route that has no scheme.
 */

/** Stands for a parameter's value on its way through Nest's pipes. */
export interface Ticket {
  (): void;
  issuer: TicketIssuer;
  context: ExecutionContext;
  /** What gives the value, once a pipe has signed. */
  checker?: { redeem(ticket: Ticket): unknown };
}

/** A decorator whose parameter comes by ticket. `signer` is our pipe, and `after` see the value. */
export function byTicket(
  written: TicketIssuer['written'],
  signer: PipeRef,
  after: readonly PipeRef[] = [],
): ParameterDecorator {
  return (target, method, index) => {
    const issue = (_data: unknown, context: ExecutionContext): Ticket => {
      // A function, because pipes that trim or copy objects leave one alone.
      const ticket = (): void => {};
      ticket.issuer = issuer;
      ticket.context = context;
      return ticket;
    };
    const issuer = Object.assign(issue, { method: String(method), written });
    createParamDecorator(issuer)(written.name, signer, redeemTicket, ...after)(
      target,
      method,
      index,
    );
  };
}

/** Whether a pipe was given a ticket rather than a value. */
export function isTicket(value: unknown): value is Ticket {
  return typeof value === 'function' && 'issuer' in value;
}

const redeemTicket: PipeTransform = {
  transform(ticket: unknown): unknown {
    if (isTicket(ticket) && ticket.checker) return ticket.checker.redeem(ticket);
    throw new Error(
      'A global, controller or method pipe replaced a value that Needs was about to check. ' +
        "Have that pipe return its input unchanged when metadata.type is 'custom'.",
    );
  },
};
