import type { RequestPart } from '../errors/issue.js';

/** The parts of a request, and needs-params' names for two of them. */
type PartName = RequestPart | 'querystring' | 'spat';

/** A member for each part of a request, under each of its names. */
export function byPart<T>(make: (part: RequestPart) => T): Record<PartName, T> {
  const query = make('query');
  const params = make('params');
  return {
    body: make('body'),
    query,
    querystring: query,
    params,
    spat: params,
    headers: make('headers'),
  };
}
