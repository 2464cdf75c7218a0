import { objectFieldsOf, type Provide, type Validation } from '../../compiler/tree.js';
import type { Issue, RequestPart } from '../../errors/issue.js';
import type { SchemeOptions } from '../../rules/options.js';
import { toScheme, type Scheme } from '../../scheme/scheme.js';
import {
  memberScheme,
  validatorFor,
  type Readable,
  type Validator,
} from '../../scheme/validator.js';
import { chosenHeaders } from './ambient-headers.js';
import { isForm, isJsonAsForm, JSON_AS_FORM } from './body-media.js';
import { fieldsAsSent } from './form-fields.js';
import { keyFilterFor, type KeyFilter } from './others-keys.js';
import type { ParsedRequest } from './request.js';

/** What a route asks of one part of a request. */
export interface PartRule {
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
export function nothingIn(part: RequestPart): PartRule {
  return { part, scheme: toScheme({}, { strict: true }), empty: true };
}

/** A rule, compiled with one application's options. */
export class PartCheck {
  /** Whether only an object can pass. */
  readonly wantsKeys: boolean;
  readonly validator: Validator;
  private readonly scheme: Readable;
  private readonly withoutOthers?: KeyFilter;
  /** Compiled when the first form arrives, since most routes never see one. */
  private formValidator?: Validator;

  constructor(
    readonly rule: PartRule,
    private readonly defaults?: SchemeOptions,
  ) {
    const { part, name, scheme, empty } = rule;
    // Headers and params are never strict, so emptiness is checked by the rules of JSON.
    const source = empty || part === undefined || part === 'body' ? 'json' : part;
    this.scheme = name === undefined ? scheme : memberScheme(name, scheme);
    this.validator = validatorFor(this.scheme, source, defaults);
    this.wantsKeys = objectFieldsOf(this.scheme['~tree']) !== undefined;
    this.withoutOthers =
      rule.othersKeys && keyFilterFor(scheme['~tree'], rule.othersKeys, defaults);
  }

  /** Checks the whole part, also when the rule is for one key. Waits only for the app's own code. */
  run(input: unknown, request: ParsedRequest, provide?: Provide): Validation | Promise<Validation> {
    const { part, empty } = this.rule;
    const { headers } = request;
    let { validator } = this;
    let checked = empty && part === 'headers' ? chosenHeaders(headers) : input;
    if (part === 'body' && isForm(headers)) {
      if (isJsonAsForm(input)) {
        return { ok: false, issues: [{ code: 'invalid-value', path: [], message: JSON_AS_FORM }] };
      }
      validator = this.formValidator ??= validatorFor(this.scheme, 'form', this.defaults);
      checked = fieldsAsSent(input, request);
    }
    if (this.withoutOthers) {
      checked = this.withoutOthers(checked, part === 'query' || isForm(headers));
    }
    return validator.mayWait ? validator.runAsync(checked, provide) : validator.run(checked);
  }

  /** The value in the part that an issue with this path is about. */
  valueAt(input: unknown, path: Issue['path']): unknown {
    return (this.formValidator ?? this.validator).valueAt(input, path);
  }
}
