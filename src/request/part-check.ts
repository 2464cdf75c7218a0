import type { Provide, Validation } from '../compiler/tree/tree.js';
import type { Issue, RequestPart } from '../errors/issue.js';
import type { SchemeOptions } from '../rules/options.js';
import { toScheme, type Scheme } from '../scheme/scheme.js';
import { memberScheme, refusalOf, validatorFor, type Validator } from '../compiler/validator.js';
import { chosenHeaders } from './ambient-headers.js';
import { keyFilterFor, type KeyFilter } from './others-keys.js';
import { PartReader } from './part-reader.js';
import type { ParsedRequest } from './request.js';

/** What a route asks of one part of a request. */
export interface PartScheme {
  /** Absent for a value from elsewhere, such as a custom decorator's. */
  readonly part?: RequestPart;
  /** The one key of the part that the scheme describes; absent when it describes the whole. */
  readonly name?: string;
  readonly scheme: Scheme<unknown>;
  /** Keys of the part that the route's other parameters take, and this scheme does not. */
  readonly othersKeys?: readonly string[];
  /** The part must be empty. */
  readonly empty?: boolean;
}

/** The rule that a part be empty. */
export function nothingIn(part: RequestPart): PartScheme {
  return { part, scheme: toScheme({}, { strict: true }), empty: true };
}

/** A rule, compiled with one application's options. */
export class PartCheck {
  readonly reader: PartReader;
  readonly validator: Validator;
  private readonly withoutOthers?: KeyFilter;
  /** For an input that was not checked as it stood, what was checked in its place. */
  private readonly readings = new WeakMap<object, [Validator, unknown]>();

  constructor(
    readonly declared: PartScheme,
    defaults?: SchemeOptions,
  ) {
    const { part, name, scheme, empty } = declared;
    // Headers and params are never strict, so emptiness is checked by the rules of JSON.
    const source = empty || part === undefined || part === 'body' ? 'json' : part;
    const whole = name === undefined ? scheme : memberScheme(name, scheme);
    this.validator = validatorFor(whole, source, defaults);
    this.reader = new PartReader(whole, part, name, defaults);
    this.withoutOthers =
      declared.othersKeys && keyFilterFor(scheme['~tree'], declared.othersKeys, defaults);
  }

  /** Checks the whole part, also when the rule is for one key. Waits only for the app's own code. */
  run(input: unknown, request: ParsedRequest, provide?: Provide): Validation | Promise<Validation> {
    const { part, empty } = this.declared;
    const formValidator = this.reader.formValidator(request);
    const validator = formValidator ?? this.validator;
    let checked =
      empty && part === 'headers'
        ? chosenHeaders(request.headers)
        : this.reader.read(input, request);
    const refusal = refusalOf(checked);
    if (refusal) return refusal;
    if (this.withoutOthers) {
      checked = this.withoutOthers(checked, part === 'query' || formValidator !== undefined);
    }
    if ((formValidator || checked !== input) && typeof input === 'object' && input !== null) {
      this.readings.set(input, [validator, checked]);
    }
    return validator.mayWait ? validator.runAsync(checked, provide) : validator.run(checked);
  }

  /** The input for `run`, once it has been through the pipes before the scheme. */
  pipe(
    input: unknown,
    request: ParsedRequest,
    pipes: (part: unknown) => Promise<unknown>,
  ): Promise<unknown> {
    return this.reader.pipe(input, request, this.validator, pipes);
  }

  /** The value in the part that an issue with this path is about. */
  valueAt(input: unknown, path: Issue['path']): unknown {
    const [validator, checked] = this.readings.get(input as object) ?? [this.validator, input];
    return validator.valueAt(checked, path);
  }
}
