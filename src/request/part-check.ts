import { reworded } from '../compiler/interpreter/run.js';
import { nameFor } from '../compiler/key-names.js';
import { Refusal } from '../compiler/refusal.js';
import { shapeOf, type Shape } from '../compiler/shape.js';
import type { Node } from '../compiler/tree/tree.js';
import { settingsAt, validatorFor, type Validator } from '../compiler/validator.js';
import type { Issue, RequestPart } from '../errors/issue.js';
import { DEFAULT_SETTINGS, layered, type SchemeOptions } from '../rules/options.js';
import { toScheme, type Scheme } from '../scheme/scheme.js';
import { isFields } from '../untrusted/properties.js';
import { isForm } from './body-media.js';
import { keyFilterFor, type KeyFilter } from './others-keys.js';
import { bodyReader } from './read-body.js';
import { chosenHeaders, headersReader } from './read-headers.js';
import { readQuery } from './read-query.js';
import type { ParsedRequest, Reader } from './request.js';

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

/** Asks that a part be empty. */
export function nothingIn(part: RequestPart): PartScheme {
  return { part, scheme: toScheme({}, { strict: true }), empty: true };
}

/** A part of one request, ready for its validator, or with the reason why it cannot be read. */
export class PartInput {
  constructor(
    readonly validator: Validator,
    readonly value: unknown,
    readonly refusal?: Refusal,
  ) {}
}

/** A part's scheme, compiled with one application's options. */
export class PartCheck {
  readonly validator: Validator;
  readonly shape: Shape;
  /** For the whole part, also when the scheme is for one key. */
  readonly tree: Node;
  private readonly reader: Reader;
  private readonly withoutOthers?: KeyFilter;
  /** Compiled when the first form arrives, since most routes never see one. */
  private formValidator?: Validator;

  constructor(
    readonly declared: PartScheme,
    private readonly defaults?: SchemeOptions,
  ) {
    const { part, name, empty, othersKeys } = declared;
    const node = declared.scheme['~tree'];
    this.tree =
      name === undefined
        ? node
        : { kind: 'object', fields: [{ key: name, node }], ignoresOtherKeys: true };
    // Headers and params are never strict, so emptiness is checked as in JSON.
    const source = empty || part === undefined || part === 'body' ? 'json' : part;
    this.validator = validatorFor({ '~tree': this.tree }, source, defaults);
    const keeps = name === undefined && layered(DEFAULT_SETTINGS, defaults).strict === 'keep';
    this.shape = shapeOf(this.tree, keeps);
    this.reader = readerFor(declared, this.tree, this.shape);
    this.withoutOthers = othersKeys && keyFilterFor(node, othersKeys, defaults);
  }

  /** Reads the parsed part as its client sent it, whatever parsed it. */
  read(input: unknown, request: ParsedRequest): PartInput {
    const validator = this.validatorOf(request);
    const sent = this.reader(input, request);
    return sent instanceof Refusal
      ? new PartInput(validator, input, sent)
      : this.own(validator, sent);
  }

  /**
   * Reads the part through the pipes before its scheme. They see each key that it declares under one
   * name, however the client spelled it, and other keys as the adapter parsed them.
   */
  async pipe(
    input: unknown,
    request: ParsedRequest,
    pipes: (part: unknown) => Promise<unknown>,
  ): Promise<PartInput> {
    const validator = this.validatorOf(request);
    const sent = this.reader(input, request);
    if (sent instanceof Refusal) return new PartInput(validator, input, sent);
    let shown = validator.gather?.(sent) ?? sent;
    const mayHaveOthers = this.declared.name === undefined && !this.shape.takesAnyKey;
    if (validator === this.formValidator && shown && sent !== input && mayHaveOthers) {
      shown = Object.fromEntries([...this.entries(shown, true), ...this.entries(input, false)]);
    }
    return this.own(validator, await pipes(shown));
  }

  /** An issue that was found before the check, as the `message` option of the whole scheme words it. */
  reword(issue: Issue): Issue {
    return reworded(issue, settingsAt(this.declared.scheme['~tree'], this.defaults));
  }

  private validatorOf({ headers }: ParsedRequest): Validator {
    if (this.declared.part !== 'body' || !isForm(headers)) return this.validator;
    return (this.formValidator ??= validatorFor({ '~tree': this.tree }, 'form', this.defaults));
  }

  /** The part, less the keys that the route's other parameters take. */
  private own(validator: Validator, part: unknown): PartInput {
    const nests = this.declared.part === 'query' || validator === this.formValidator;
    return new PartInput(validator, this.withoutOthers ? this.withoutOthers(part, nests) : part);
  }

  private entries(form: unknown, areDeclared: boolean): [string, unknown][] {
    return Object.entries(isFields(form) ? form : {}).filter(
      ([key]) => this.shape.keys.has(nameFor(key, this.shape)) === areDeclared,
    );
  }
}

function readerFor({ part, name, empty }: PartScheme, tree: Node, shape: Shape): Reader {
  switch (part) {
    case 'body':
      return bodyReader(tree, shape, name);
    case 'query':
      return (query, request) => readQuery(query, request, shape);
    case 'headers':
      return empty ? (_, request) => chosenHeaders(request.headers) : headersReader(shape);
    case 'params':
    case undefined:
      return (input) => input;
  }
}
