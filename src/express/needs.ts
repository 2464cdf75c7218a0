import { byPart } from '../request/by-part.js';
import { TAKES_STATUS } from '../request/check-request.js';
import { nothingIn } from '../request/part-check.js';
import { checkOptions, type SchemeOptions } from '../rules/options.js';
import type { Checked } from '../scheme/types/checked.js';
import type { Infer } from '../scheme/types/infer.js';
import { takingDefinition } from '../scheme/scheme.js';
import { middlewareFor, type NeedsMiddleware } from './middleware.js';

/** The options of `needs`: defaults for every scheme of its middleware, and the status. */
export interface NeedsOptions extends SchemeOptions {
  /**
   * The status of a request that fails validation, from 400 to 499.
   * @default 400
   */
  status?: number;
}

type Maker = <const D>(
  definition: Checked<D>,
  options?: SchemeOptions,
) => NeedsMiddleware<Infer<D>>;

interface Parts<T> {
  /** For `req.body`, which a body parser must have read. */
  readonly body: T;
  /** For `req.query`, with `a[b]=1` and `a.b=1` nested. */
  readonly query: T;
  /** Another name for `query`. */
  readonly querystring: T;
  /** For `req.params`. Those that a scheme does not name stay there. */
  readonly params: T;
  /** Another name for `params`. */
  readonly spat: T;
  /** For `req.headers`, whose names match in any case. Those that a scheme does not name stay there. */
  readonly headers: T;
}

/** What `needs` gives: a maker of middleware for each part of a request. */
export interface ExpressNeeds extends Parts<Maker> {
  /** Middleware that takes nothing in one part. Headers that clients and proxies add are allowed. */
  readonly no: Parts<NeedsMiddleware<{}>>;
}

/**
 * Makes middleware that checks a part of a request, and leaves the converted values in `req`.
 *
 * @example
 * const need = needs({ fractions: 'reject' });
 * app.post('/users', need.body({ email: 'email', age_: 'int' }), signUp);
 */
export function needs(options: NeedsOptions = {}): ExpressNeeds {
  checkOptions(options, 'needs', { status: TAKES_STATUS });
  const { status, ...defaults } = options;
  const settings = { status, defaults };
  return {
    ...byPart((part) => takingDefinition((scheme) => middlewareFor({ part, scheme }, settings))),
    no: byPart((part) => middlewareFor({ ...nothingIn(part), part }, settings)),
  } as ExpressNeeds;
}
