import type { ENGLISH, WordKey } from './english.js';
import type { HolesOf } from './wording.js';

/** Text with `{holes}`, such text for each plural form, or a function of what fills the holes. */
type Translated<Holes extends string> =
  | string
  | ({ readonly [Form in Intl.LDMLPluralRule]?: string } & { readonly other: string })
  | ((values: Readonly<Record<Holes, string>>) => string | undefined);

/** Each 4xx and 5xx that has a class. */
// prettier-ignore
type Status =
  | 400 | 401 | 402 | 403 | 404 | 405 | 406 | 407 | 408 | 409 | 410 | 411 | 412 | 413 | 414 | 415
  | 416 | 417 | 418 | 421 | 422 | 423 | 424 | 425 | 426 | 428 | 429 | 431 | 451
  | 500 | 501 | 502 | 503 | 504 | 505 | 506 | 507 | 508 | 510 | 511;

/** A language with every built-in wording, and the phrase of every status. */
export type Locale = {
  readonly [Key in WordKey]: Translated<HolesOf<(typeof ENGLISH)[Key]>>;
} & { readonly [Code in Status]: string };

/** The type of a method, so that a function may name the props of its class. */
type OfProps = { text(props: Readonly<Record<string, unknown>>): string | undefined }['text'];

/** Text, or a function of the props that the client may see. */
export type ErrorText = string | OfProps;

/** The texts of one class of errors. */
export interface ErrorTexts {
  readonly message?: ErrorText;
  readonly explanation?: ErrorText;
  readonly response?: ErrorText;
}

/**
 * The words of one language, by key or by status. Whatever it lacks is said in English.
 *
 * @example
 * const german: Language = { ...de, missing: 'fehlt', phrases: { 'is taken': 'ist vergeben' } };
 */
export interface Language extends Partial<Locale> {
  /** By the name of an error's class: its message, or all of its texts. */
  readonly errors?: Readonly<Record<string, ErrorText | ErrorTexts>>;
  /** The app's own messages, by their English text. */
  readonly phrases?: Readonly<Record<string, string>>;
}
