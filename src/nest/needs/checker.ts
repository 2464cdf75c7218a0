import type { ExecutionContext } from '@nestjs/common';
import type { Provide } from '../../compiler/tree/tree.js';
import { checkRequest, type Outcome } from '../../request/check-request.js';
import { Uploads } from '../../request/multipart/uploads.js';
import type { PartCheck } from '../../request/part-check.js';
import type { ParsedRequest } from '../../request/request.js';
import { NeedsException } from '../errors/needs-exception.js';
import type { TicketIssuer } from '../internals/route-arguments.js';
import type { NeighbourPipes } from './neighbour-pipes.js';
import type { Providers } from './providers.js';
import type { Ticket } from './ticket.js';

/** One parameter's check. One that comes by ticket also has the app's other pipes to run. */
export interface ParameterCheck {
  readonly check: PartCheck;
  readonly issuer?: TicketIssuer;
  readonly neighbours?: NeighbourPipes;
}

interface CheckerSettings {
  readonly providers: Providers;
  readonly status: number | undefined;
  /** Without it, a failure has to be an `HttpException`. */
  readonly hasErrorsModule: boolean;
}

interface Underway {
  readonly outcome: Outcome | Promise<Outcome>;
  readonly provide: Provide;
  ticketsLeft: number;
}

const NO_REQUEST = { headers: {} };

/** Checks all the parameters of a route at once, or the one value that a pipe is given. */
export class Checker {
  private readonly checks: PartCheck[];
  private readonly hasPipesBefore: boolean;
  private readonly uploads?: Uploads;
  /** What the first ticket of a request found, kept for its others. */
  private readonly underway = new WeakMap<object, Underway>();

  constructor(
    private readonly parameters: readonly ParameterCheck[],
    private readonly settings: CheckerSettings,
  ) {
    this.checks = parameters.map(({ check }) => check);
    this.hasPipesBefore = parameters.some(({ neighbours }) => neighbours?.before.length);
    this.uploads = Uploads.for(this.checks, settings.status);
  }

  /** The value that a ticket stands for, or a promise of it. */
  redeem({ issuer, context }: Ticket): unknown {
    const at = this.parameters.findIndex((parameter) => parameter.issuer === issuer);
    return this.deliver(at, this.underwayIn(context));
  }

  /** The same for a pipe that has no ticket, and so cannot see the request. */
  checkValue(value: unknown): unknown {
    const { name } = this.checks[0]!.declared;
    return this.deliver(0, this.start(undefined, [name === undefined ? value : { [name]: value }]));
  }

  private underwayIn(context: ExecutionContext): Underway {
    const request = requestOf(context);
    if (context.getType() !== 'http') return this.start(request);
    if (this.checks.length === 1) return this.receive(request, context);
    const underway = this.underway.get(request) ?? this.receive(request, context);
    // Forgotten after the last ticket, since an interceptor that retries runs the pipes again.
    if (--underway.ticketsLeft > 0) this.underway.set(request, underway);
    else this.underway.delete(request);
    return underway;
  }

  /** Starts on an HTTP request, once its upload has arrived, if it has one. */
  private receive(request: ParsedRequest, context: ExecutionContext): Underway {
    const upload = this.uploads?.read(request, context.getArgByIndex(1));
    if (!upload) return this.start(request);
    const provide = this.settings.providers.for(request);
    const outcome = upload.then((error): Underway['outcome'] =>
      error ? { ok: false, error } : this.start(request, undefined, provide).outcome,
    );
    return { outcome, provide, ticketsLeft: this.checks.length };
  }

  private start(
    request: ParsedRequest | undefined,
    given?: unknown[],
    provide = this.settings.providers.for(request),
  ): Underway {
    const { status } = this.settings;
    const check = (inputs?: unknown[]): Underway['outcome'] =>
      checkRequest(this.checks, request ?? NO_REQUEST, { status, provide, inputs });
    const outcome =
      request && this.hasPipesBefore
        ? this.pipedInputs(request, provide).then(check)
        : check(given);
    return { outcome, provide, ticketsLeft: this.checks.length };
  }

  private pipedInputs(request: ParsedRequest, provide: Provide): Promise<unknown[]> {
    return Promise.all(
      this.parameters.map(async ({ check, neighbours }) => {
        const input = check.declared.part && request[check.declared.part];
        if (!neighbours?.before.length) return input;
        return check.pipe(input, request, (part) => neighbours.runBefore(part, provide));
      }),
    );
  }

  private deliver(at: number, underway: Underway): unknown {
    const { outcome, provide } = underway;
    if (!('ok' in outcome)) {
      return outcome.then((settled) => this.deliver(at, { ...underway, outcome: settled }));
    }
    if (!outcome.ok) {
      throw this.settings.hasErrorsModule ? outcome.error : new NeedsException(outcome.error);
    }
    const { neighbours } = this.parameters[at]!;
    const value = outcome.values[at];
    return neighbours?.after.length ? neighbours.runAfter(value, provide) : value;
  }
}

/** The request; beyond HTTP, a message's payload or a resolver's arguments count as its body. */
function requestOf(context: ExecutionContext): ParsedRequest {
  const type = context.getType();
  if (type === 'http') return context.getArgByIndex(0);
  return { body: context.getArgByIndex(type === 'rpc' ? 0 : 1), headers: {} };
}
