import type { StandardMember } from './members.js';

/** A Nest log level, or `false` for an error that is not logged. `'info'` means `'log'`. */
export type ErrorLogLevel =
  'fatal' | 'error' | 'warn' | 'log' | 'info' | 'debug' | 'verbose' | false;

/** Headers for the reply to an error. */
export type ErrorHeaders = Readonly<Record<string, string | number | readonly string[]>>;

/** Data for the client. A name that starts with `_` is for code alone. */
export type ErrorProps = (Record<string, unknown> | object) & { [K in StandardMember]?: never };

/** What both a class and one of its instances may set. */
export interface SharedErrorOptions {
  /** The HTTP status, 400 to 599. A class takes its `code` if that is one, else its parent's. */
  status?: number;
  /** Another name for `status`. */
  statusCode?: number;
  /** Why it happens. */
  explanation?: string;
  /** What to do about it. */
  response?: string;
  /** Data for the client, merged over what is inherited. */
  props?: ErrorProps;
  /** Headers for the reply, merged over what is inherited. */
  headers?: ErrorHeaders;
  /** Whether an instance's own text and props reach the client. Default: `status < 500`. */
  expose?: boolean;
}

/** The options of an error's constructor. */
export interface InstanceOptions extends SharedErrorOptions {
  /** The inner error. It is never changed, and nothing of it reaches the client. */
  cause?: unknown;
  /** Several inner errors. */
  errors?: readonly unknown[];
  /** Data for the logs. */
  meta?: object;
}

/** The options of `subclass`. All but `code` are inherited. */
export interface ClassOptions extends SharedErrorOptions {
  /** What clients branch on. Default: the name in upper snake case, less a final `Error`. */
  code?: string | number;
  /** The default message. Default: `An unexpected NAME occurred.` */
  message?: string;
  /** Its kind, such as `notFound`. Never sent. */
  type?: string;
  /** Default: `'error'` for a 5xx, else `false`. */
  logLevel?: ErrorLogLevel;
  /** `false` makes the error cheap and frameless. Default: `true`. */
  captureStackTrace?: boolean;
  /** The RFC 9457 `type` URI. */
  problemType?: string;
  /** Whether a `cause` is merged into the error and not kept beside it. Default: `false`. */
  mergeCause?: boolean;
  /** What joins `fullMessage`. Default: `' && '`. */
  messageConnector?: string;
  /** What joins `fullStack`. Default: `'\n==== Pre-Error-Stack ====\n'`. */
  stackSeparator?: string;
}
