import { isErrorClass } from '../errors/base/class-settings.js';
import { isCode, toStatus } from '../errors/base/members.js';
import { NeedsError } from '../errors/needs-error.js';
import type { ErrorConstructorLike } from '../errors/tools/create-error.js';
import { read, type Fields } from '../untrusted/properties.js';
import { declaredFace, sentPropsOf } from '../errors/base/faces.js';
import { nameOf } from '../errors/registry/class-index.js';
import type { ErrorRegistry } from '../errors/registry/error-registry.js';
import { CATALOG } from '../words/page-words.js';
import type { ErrorView } from './view/error-view.js';

/** What the catalogue says of one class: only what a client may see of any of its errors. */
export interface CatalogEntry {
  readonly name: string;
  /** A class that does not descend from `BaseError` may state no code or status. */
  readonly code?: string | number;
  readonly status?: number;
  readonly message: string;
  readonly explanation?: string;
  readonly response?: string;
  readonly props?: Readonly<Record<string, unknown>>;
  /** The JSON Schema of the props that each error gives, if `withProps` had a scheme. */
  readonly propsSchema?: Readonly<Fields>;
  /** The path of its page. */
  readonly href: string;
}

type Face = Omit<CatalogEntry, 'href'>;

/** What is said of failed validation. It has no one code, since its first issue gives that. */
const NEEDS_ERROR = {
  name: 'NeedsError',
  message: CATALOG.invalidRequest,
  explanation: CATALOG.invalidRequestExplanation,
  response: CATALOG.invalidRequestResponse,
};

/** The documentation of an app's registered errors. It follows the registry as that changes. */
export class Catalog {
  /** The status of a failed validation. With it, the list has `NeedsError`. */
  validationStatus?: number;

  /** @param servedAt Gives the whole path of a route, which is known only once the app has started. */
  constructor(
    private readonly registry: ErrorRegistry,
    readonly path: string,
    private readonly servedAt: (route: string) => string,
  ) {}

  /** The path of the list. */
  get href(): string {
    return this.servedAt(this.path);
  }

  /** Every registered class, by status and then by name. */
  entries(): CatalogEntry[] {
    const classes = new Set(this.registry.list());
    if (this.validationStatus) classes.add(NeedsError);
    return [...classes]
      .map((Class) => this.documented(Class))
      .sort((a, b) => (a.status ?? 500) - (b.status ?? 500) || a.name.localeCompare(b.name));
  }

  /** The registered class with this code or name. */
  find(key: string): CatalogEntry | undefined {
    const Class =
      this.registered(this.registry.find(key)) ??
      (key === NEEDS_ERROR.name ? NeedsError : undefined);
    return Class && this.documented(Class);
  }

  /** The problem type and title of an error whose class has a page. */
  problemOf(error: unknown): ErrorView['problem'] {
    const own = read(error, 'constructor');
    // One that is not exposed is the server's own misuse of a scheme.
    const Class = own === NeedsError && read(error, 'expose') ? NeedsError : this.registered(own);
    if (!Class) return undefined;
    const { href, message } = this.entryOf(Class);
    return { type: href, title: message };
  }

  private registered(Class: unknown): ErrorConstructorLike | undefined {
    return this.registry.list().find((it) => it === Class);
  }

  private documented(Class: ErrorConstructorLike): CatalogEntry {
    const scheme = isErrorClass(Class) ? sentPropsOf(Class) : undefined;
    if (!scheme) return this.entryOf(Class);
    // In a reply, the standard members stand beside the props.
    const { additionalProperties: _, ...propsSchema } = scheme.toJsonSchema({ io: 'output' });
    return { ...this.entryOf(Class), propsSchema };
  }

  private entryOf(Class: ErrorConstructorLike): CatalogEntry {
    const status = this.validationStatus ?? 400;
    const face: Face = Class === NeedsError ? { ...NEEDS_ERROR, status } : faceOf(Class);
    // A class that only inherits its code would share its parent's page, so it goes by its name.
    const hasOwnCode = face.code !== undefined && this.registry.find(face.code) === Class;
    const key = encodeURIComponent(hasOwnCode ? String(face.code) : face.name);
    return { ...face, href: this.servedAt(`${this.path}/${key}`) };
  }
}

function faceOf(Class: ErrorConstructorLike): Face {
  if (isErrorClass(Class)) {
    const { name, code, status, message, explanation, response, props } = declaredFace(Class);
    return { name, code, status, message, explanation, response, props };
  }
  const stated = (key: string): unknown => read(Class.prototype, key) ?? read(Class, key);
  const code = stated('code');
  const status = toStatus(stated('status')) ?? toStatus(stated('statusCode'));
  const name = nameOf(Class);
  return { name, code: isCode(code) ? code : undefined, status, message: name };
}
