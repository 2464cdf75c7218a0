import { isThenable } from '../../untrusted/properties.js';
import { refuseResult } from '../../mapping/refuse-result.js';
import type { OnCrash } from '../error-log.js';
import type { ErrorSettings, Format } from '../error-settings.js';
import type { Failure } from '../failure.js';
import { errorPage } from '../pages/error-page.js';
import type { ErrorView } from '../view/error-view.js';
import { jsonBody, problemBody } from './json.js';
import { plainText } from './text.js';

/** A reply's body, with its format and, for a page, its content security policy. */
export interface Rendered {
  readonly format: Format;
  readonly body: string;
  readonly policy?: string;
}

const NO_SCRIPT = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/** The content security policy of our own pages. */
export const PAGE_POLICY = `${NO_SCRIPT}; style-src 'unsafe-inline'`;
/** The app's own page may also load the app's styles, images and fonts. */
const HOOK_POLICY = `${PAGE_POLICY} 'self'; img-src 'self' data:; font-src 'self'`;

/** Renders a failure's view. Where the app's own body or page fails, that is reported and ours is sent. */
export function render<Host>(
  failure: Failure,
  format: Format,
  settings: ErrorSettings<Host>,
  host: Host,
  onCrash: OnCrash,
): Rendered {
  const { view, words } = failure;
  try {
    const own = renderOwn(view, format, settings, host);
    if (own) return own;
  } catch (crash) {
    onCrash(crash);
  }
  if (format === 'text') return { format, body: plainText(view, words) };
  if (format === 'html') {
    return { format, body: errorPage(failure, settings), policy: PAGE_POLICY };
  }
  if (format === 'json' && !settings.problem) {
    return { format, body: JSON.stringify(jsonBody(view)) };
  }
  return { format: 'problem', body: JSON.stringify(problemBody(view, words)) };
}

function renderOwn<Host>(
  view: ErrorView,
  format: Format,
  settings: ErrorSettings<Host>,
  host: Host,
): Rendered | undefined {
  if (format === 'html') {
    const page: unknown = settings.html?.(view, host);
    if (typeof page === 'string') return { format, body: page, policy: HOOK_POLICY };
    if (page !== undefined) refuseResult(page, 'The html hook', 'a string or undefined');
  } else if (format === 'json') {
    const value = view.body ?? settings.json?.(view, host);
    if (value === undefined) return undefined;
    const body = isThenable(value) ? undefined : JSON.stringify(value);
    return {
      format,
      body: body ?? refuseResult(value, 'The json hook', 'a JSON value or undefined'),
    };
  }
  return undefined;
}
