import type { RequestPart } from '../errors/issue.js';
import { DEFAULT_SETTINGS, layered, type SchemeOptions } from '../rules/options.js';
import { nameFor, Refusal } from '../compiler/nesting.js';
import { shapeOf, type Shape } from '../compiler/shape.js';
import { validatorFor, type Readable, type Validator } from '../compiler/validator.js';
import { isForm } from './body-media.js';
import { isMadeOfNothing } from './empty-body.js';
import { readForm, readHeaders, readQuery } from './read-part.js';
import type { ParsedRequest } from './request.js';
import { isFields } from '../untrusted/properties.js';

/** A part that has been read already, and then been through the app's pipes. */
class Piped {
  constructor(readonly value: unknown) {}
}

/** Reads one part of a request for one scheme: as its client sent it, whatever parsed it. */
export class PartReader {
  readonly shape: Shape;
  private readonly listHeaders: readonly string[];
  /** An empty form is how a browser sends a record with no entries. */
  private readonly needsEmptyForm: boolean;
  /** Compiled when the first form arrives, since most routes never see one. */
  private forForms?: Validator;

  /** With `name`, the scheme is for that one key of the part. */
  constructor(
    private readonly scheme: Readable,
    private readonly part: RequestPart | undefined,
    private readonly name: string | undefined,
    private readonly defaults?: SchemeOptions,
  ) {
    const tree = scheme['~tree'];
    const keeps = name === undefined && layered(DEFAULT_SETTINGS, defaults).strict === 'keep';
    const shape = (this.shape = shapeOf(tree, keeps));
    this.listHeaders = (part === 'headers' ? [...shape.keys] : [])
      .filter((key) => shape.under(key).takesList)
      .map((key) => key.toLowerCase());
    this.needsEmptyForm = !tree.optional && !tree.fallback && !shape.takesList && shape.takesAnyKey;
  }

  /** The input for the scheme's validator, or a `Refusal`. */
  read(input: unknown, request: ParsedRequest): unknown {
    if (input instanceof Piped) return input.value;
    if (this.part === 'query') return readQuery(input, request, this.shape);
    if (this.part === 'headers') return readHeaders(input, request, this.listHeaders);
    if (this.part !== 'body') return input;
    const asForm = isForm(request.headers);
    if (isMadeOfNothing(input, request)) return asForm && this.needsEmptyForm ? {} : undefined;
    return asForm ? readForm(input, request, this.name) : input;
  }

  /** The validator for the request's body, if that is a form. */
  formValidator({ headers }: ParsedRequest): Validator | undefined {
    if (this.part !== 'body' || !isForm(headers)) return undefined;
    return (this.forForms ??= validatorFor(this.scheme, 'form', this.defaults));
  }

  /**
   * Shows a part to the pipes before its scheme. They see each key that it declares under one name,
   * however the client spelled it, and other keys as the adapter parsed them.
   */
  async pipe(
    input: unknown,
    request: ParsedRequest,
    validator: Validator,
    pipes: (part: unknown) => Promise<unknown>,
  ): Promise<unknown> {
    const read = this.read(input, request);
    if (read instanceof Refusal) return input;
    const formValidator = this.formValidator(request);
    const gathered = (formValidator ?? validator).gather?.(read) ?? read;
    const { shape } = this;
    if (!formValidator || read === input || shape.takesAnyKey || this.name !== undefined) {
      return new Piped(await pipes(gathered));
    }
    const entries = (form: unknown, areDeclared: boolean): [string, unknown][] =>
      Object.entries(isFields(form) ? form : {}).filter(
        ([key]) => shape.keys.has(nameFor(key, shape)) === areDeclared,
      );
    const shown =
      gathered && Object.fromEntries([...entries(gathered, true), ...entries(input, false)]);
    return new Piped(await pipes(shown));
  }
}
