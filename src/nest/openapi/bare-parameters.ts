import { pathParametersOf } from '../internals/path-parameters.js';
import type { Handler, Parameter } from '../internals/route-arguments.js';
import { documentedKeysOf, pluginFindingsOf } from '../internals/swagger-by-hand.js';
import type { ApiParameter } from '../internals/swagger-shapes.js';

/** The parameters of a route's path that neither a scheme nor Swagger lists. OpenAPI wants each. */
export function barePathParameters(handlers: Handler[], listed: ApiParameter[]): ApiParameter[] {
  const [first = [], ...others] = handlers.map((it) => pathParametersOf(it.owner, it.method));
  const known = [
    ...listed.flatMap((it) => (it.in === 'path' ? [it.name] : [])),
    ...handlers.flatMap(({ parameters }) => parameters.flatMap(namesSeenBySwagger)),
  ];
  return first
    .filter((name) => !known.includes(name) && others.every((names) => names.includes(name)))
    .map((name) => ({ name, in: 'path', required: true, schema: { type: 'string' } }));
}

function namesSeenBySwagger({ part, name, metatype, issuer }: Parameter): string[] {
  if (part !== 'params' || issuer || typeof metatype !== 'function' || metatype === Object) {
    return [];
  }
  return name
    ? [name]
    : [...documentedKeysOf(metatype), ...Object.keys(pluginFindingsOf(metatype))];
}
