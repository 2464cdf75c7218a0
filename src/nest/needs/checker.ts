import type { ExecutionContext } from '@nestjs/common';
import type { Provide } from '../../compiler/tree/tree.js';
import { checkRequest, type Outcome } from '../../request/check-request.js';
import type { PartCheck } from '../../request/part-check.js';
import type { ParsedRequest } from '../../request/request.js';
import type { Declaration } from './declared/declarations.js';
import type { NeedsApp } from './needs-app.js';
import { NeighbourPipes } from './neighbour-pipes.js';
import type { Providers } from './providers.js';
import type { Ticket, TicketIssuer } from './ticket.js';

interface Shared {
  readonly outcome: Outcome | Promise<Outcome>;
  readonly provide: Provide;
  ticketsLeft: number;
}

/** How one application checks the requests of one route: all its schemes at once. */
export class RoutePlan {
  private readonly issuers: (TicketIssuer | undefined)[];
  private readonly checks: PartCheck[];
  private readonly neighbours: NeighbourPipes[];
  private readonly hasPipesBefore: boolean;
  /** What the first ticket of a request found, kept for its others. */
  private readonly underWay = new WeakMap<object, Shared>();

  constructor(
    private readonly app: NeedsApp,
    declarations: readonly Declaration[],
    private readonly providers: Providers,
  ) {
    this.issuers = declarations.map(({ parameter }) => parameter.issuer);
    this.checks = declarations.map((declaration) => app.checkFor(declaration));
    this.neighbours = declarations.map((each) => new NeighbourPipes(each, app.globalPipes()));
    this.hasPipesBefore = this.neighbours.some(({ before }) => before.length > 0);
  }

  /** The value that a ticket stands for, or something to await, which fails if the request is bad. */
  redeem({ issuer, context }: Ticket): unknown {
    const at = this.issuers.indexOf(issuer);
    const { outcome, provide } = this.sharedFor(context);
    return 'ok' in outcome
      ? this.deliver(at, outcome, provide)
      : outcome.then((settled) => this.deliver(at, settled, provide));
  }

  private sharedFor(context: ExecutionContext): Shared {
    if (this.checks.length === 1 || context.getType() !== 'http') return this.check(context);
    const request = requestOf(context);
    const shared = this.underWay.get(request) ?? this.check(context);
    // Forgotten after the last ticket, since an interceptor that retries runs the pipes again.
    if (--shared.ticketsLeft > 0) this.underWay.set(request, shared);
    else this.underWay.delete(request);
    return shared;
  }

  private check(context: ExecutionContext): Shared {
    const request = requestOf(context);
    const provide = this.providers.for(request);
    const { status } = this.app.options;
    const outcome = this.hasPipesBefore
      ? this.pipedInputs(request, provide).then((inputs) =>
          checkRequest(this.checks, request, { status, provide, inputs }),
        )
      : checkRequest(this.checks, request, { status, provide });
    return { outcome, provide, ticketsLeft: this.checks.length };
  }

  private pipedInputs(request: ParsedRequest, provide: Provide): Promise<unknown[]> {
    return Promise.all(
      this.checks.map(async (check, at) => {
        const pipes = this.neighbours[at]!;
        const input = check.declared.part && request[check.declared.part];
        if (pipes.before.length === 0) return input;
        return check.pipe(input, request, (part) => pipes.runBefore(part, provide));
      }),
    );
  }

  private deliver(at: number, outcome: Outcome, provide: Provide): unknown {
    if (!outcome.ok) throw this.app.answerable(outcome.error);
    const value = outcome.values[at];
    const pipes = this.neighbours[at]!;
    return pipes.after.length > 0 ? pipes.runAfter(value, provide) : value;
  }
}

/** The request; beyond HTTP, a message's payload or a resolver's arguments count as its body. */
function requestOf(context: ExecutionContext): ParsedRequest {
  const type = context.getType();
  if (type === 'http') return context.getArgByIndex(0);
  return { body: context.getArgByIndex(type === 'rpc' ? 0 : 1), headers: {} };
}
