import type { ExecutionContext, PipeTransform } from '@nestjs/common';
import type { NeedsApp } from './needs-app.js';
import type { Parameter } from '../internals/route-arguments.js';

/*
 * A pipe knows its application but not the request, and a parameter's factory knows the request
 * but not the application. So the factory hands Nest a ticket in place of the value, one of our
 * pipes writes the application on it, and the last pipe swaps it for the checked value. That costs
 * far less than an interceptor, and touches no route that has no scheme.
 */

/** Stands for a parameter's value on its way through Nest's pipes. */
export interface Ticket {
  (): void;
  issuer: TicketIssuer;
  context: ExecutionContext;
  app?: NeedsApp;
}

/** A parameter factory that makes tickets, and remembers what the app declared. */
export interface TicketIssuer {
  (data: unknown, context: ExecutionContext): Ticket;
  readonly method: string;
  readonly source: Pick<Parameter, 'part' | 'name' | 'schema' | 'pipes' | 'rule'>;
}

/** Makes the factory for one parameter of a method. */
export function issueTickets(method: string, source: TicketIssuer['source']): TicketIssuer {
  const issue = (_data: unknown, context: ExecutionContext): Ticket => {
    // A function, because pipes that trim or copy objects leave one alone.
    const ticket = (): void => {};
    ticket.issuer = issuer;
    ticket.context = context;
    return ticket;
  };
  const issuer: TicketIssuer = Object.assign(issue, { method, source });
  return issuer;
}

/** Whether a pipe was given a ticket rather than a value. */
export function isTicket(value: unknown): value is Ticket {
  return typeof value === 'function' && 'issuer' in value;
}

/** The last pipe of a parameter that comes by ticket. */
export const redeemTicket: PipeTransform = {
  transform(ticket: unknown): unknown {
    if (isTicket(ticket) && ticket.app) return ticket.app.redeem(ticket);
    throw new Error(
      'A global, controller or method pipe replaced a value that Needs was about to check. ' +
        "Have that pipe return its input unchanged when metadata.type is 'custom'.",
    );
  },
};
