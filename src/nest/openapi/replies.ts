import type { Type } from '@nestjs/common';
import { foreignSchemaOf } from '../../compiler/tree/tree.js';
import { statusPhrase } from '../../failure/view/status-phrase.js';
import { toScheme } from '../../scheme/scheme.js';
import { defaultStatusOf, successStatusOf } from '../internals/route-metadata.js';
import { statedResponses } from '../internals/swagger-by-hand.js';
import { forConverter } from '../internals/swagger-converter.js';
import { hasShape, type ApiResponse, type Responses } from '../internals/swagger-shapes.js';
import { returnedBy } from '../returns/returned.js';
import type { Components } from './components.js';

/**
 * The responses that an app states for a route or a controller, less the return type that
 * `@Returns` overrules. The CLI plugin states the type that a handler has before it is stripped.
 */
export function statedFor(owner: Type, method?: string): Responses {
  const stated = statedResponses(owner, method);
  if (method === undefined || !returnedBy(owner.prototype, method)) return stated;
  const callback: object = owner.prototype[method];
  const status = successStatusOf(callback);
  const { type: _, isArray: __, ...success } = stated[status] ?? {};
  // The plugin does not see the option `status`.
  const isGuess = ([key, { description }]: [string, ApiResponse]): boolean =>
    Number(key) === defaultStatusOf(callback) && !description;
  const others = Object.entries(stated).filter((entry) => !isGuess(entry));
  return { ...Object.fromEntries(others), [status]: success };
}

/** Those responses, with the schemas of `@Returns` and of each `standardSchema` written in. */
export function withSchemas(
  stated: Responses,
  components: Components,
  owner: Type,
  method?: string,
): Responses {
  const written = Object.fromEntries(
    Object.entries(stated).map(([status, it]) => [status, withStandardSchema(it, components)]),
  );
  const returned = method !== undefined && returnedBy(owner.prototype, method);
  if (!returned) return written;
  const status = successStatusOf(owner.prototype[method]);
  const success = written[status]!;
  const description = success.description || returned.description || statusPhrase(status);
  const shape = !hasShape(success) && { schema: components.writeReply(returned.scheme['~tree']) };
  return { ...written, [status]: { ...success, description, ...shape } };
}

/** Swagger would write each by itself, and let their definitions replace one another and ours. */
function withStandardSchema(response: ApiResponse, components: Components): ApiResponse {
  const { standardSchema, type: _, ...rest } = response;
  if (!standardSchema) return response;
  const tree = toScheme(standardSchema)['~tree'];
  const item = components.writeOutput(tree);
  const foreign = foreignSchemaOf(tree);
  return {
    ...rest,
    schema: response.isArray ? { type: 'array', items: item } : item,
    ...(foreign === standardSchema && { standardSchema: forConverter(foreign) }),
  };
}
