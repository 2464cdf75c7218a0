import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { LogLevel, OnCrash } from './error-log.js';
import type { ErrorCause, ErrorView } from './view/error-view.js';
import type { Translation } from './view/translation.js';

/** One thrown value on its way to a reply and the log. Only `ErrorPipeline` makes one. */
export interface Failure {
  /** What was thrown. */
  readonly original: unknown;
  /** What is answered: a mapper's result, else the original. */
  readonly error: unknown;
  readonly view: ErrorView;
  /** The language of the view, for the words that a format adds. */
  readonly words: Translation;
  /** The path of the error's page in the catalogue. */
  readonly href?: string;
  /** Only with the `stacks` option: the error, then those behind it, with secrets masked. */
  readonly chain: readonly ErrorCause[];
  readonly logLevel: LogLevel | false;
}

/** What a transport tells the pipeline about one call. */
export interface Channel<Reply> {
  /** Where it happened, for the log. */
  readonly place: string;
  /** What the app's hooks are given. */
  readonly host: unknown;
  readonly headers?: IncomingHttpHeaders;
  readonly request?: IncomingMessage;
  /** The level for an error that would not be logged otherwise. */
  readonly logLevel?: LogLevel;
  /** Gives `undefined` if it is too late to reply. If it throws, it is tried with a plain 500. */
  reply(failure: Failure, onCrash: OnCrash): Reply | undefined;
}
