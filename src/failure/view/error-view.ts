import type { RequestPart } from '../../errors/issue.js';

/** One entry of a reply's `errors`: a validation issue, or an aggregated error. */
export interface ErrorEntry {
  /** The part of the request that holds the issue. */
  readonly in?: RequestPart;
  /** Its place there, as an RFC 6901 pointer. */
  readonly pointer?: string;
  readonly code?: string | number;
  readonly message: string;
  readonly details?: Readonly<Record<string, unknown>>;
}

/** An error behind the one that is answered, with secrets masked. */
export interface ErrorCause {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
}

/** All that a client may see of an error. Every format is made from this alone. */
export interface ErrorView {
  readonly name: string;
  readonly code: string | number;
  readonly status: number;
  readonly message: string;
  /** Why it happens. */
  readonly explanation?: string;
  /** What to do about it. */
  readonly response?: string;
  /** The error's public props, JSON-safe. */
  readonly props: Readonly<Record<string, unknown>>;
  /** The headers that the error asks for. */
  readonly headers?: Readonly<Record<string, unknown>>;
  readonly errors?: readonly ErrorEntry[];
  /** The RFC 9457 type and title, if the error's class has a `problemType` or a catalogue page. */
  readonly problem?: { readonly type: string; readonly title: string };
  /** A body that the app wrote into an `HttpException`, which JSON clients get unchanged. */
  readonly body?: object;
  /** The id that the log line has too. A 5xx always has one. */
  readonly traceId?: string;
  /** Only with the `stacks` option. */
  readonly stack?: string;
  /** Only with the `stacks` option: the errors behind this one, outermost first. */
  readonly causes?: readonly ErrorCause[];
}

/** A view while it is being put together. */
export type DraftView = { -readonly [Key in keyof ErrorView]: ErrorView[Key] };
