// Relies on the keys under which the decorators and the CLI plugin of @nestjs/swagger 11 and 12
// store what an app says. Swagger has no API that reads it back.
import type { Type } from '@nestjs/common';
import type { Named } from '../../compiler/tree/tree.js';
import { prototypesOf } from '../../untrusted/properties.js';
import { successStatusOf } from './route-metadata.js';
import type { ApiResponse, Responses } from './swagger-shapes.js';

/** The key of `@ApiQuery`, `@ApiParam` and `@ApiBody`. */
export const PARAMETERS = 'swagger/apiParameters';
/** The key of `@ApiHeader` on a class. */
export const HEADERS = 'swagger/apiHeaders';
/** The key of `@ApiResponse`. */
export const RESPONSES = 'swagger/apiResponse';
/** The key of `@ApiConsumes`. */
export const CONSUMES = 'swagger/apiConsumes';
/** The key of `@ApiExtraModels`. */
export const MODELS = 'swagger/apiExtraModels';
/** The key of `@ApiSchema`. */
export const SCHEMA = 'swagger/apiSchema';
/** The key of `@ApiProperty`. */
export const PROPERTY = 'swagger/apiModelProperties';
const PROPERTIES = 'swagger/apiModelPropertiesArray';
const PLUGIN = '_OPENAPI_METADATA_FACTORY';
/** What the plugin says of a route as a whole, and not of its reply. */
const OF_OPERATION = ['summary', 'description', 'deprecated', 'tags'];

/** For each value that we store, the one that the app's own decorators had stored. */
const replaced = new WeakMap<object, unknown>();

/** Stores our value, and remembers the app's own. */
export function storeInPlaceOf(own: unknown, key: string, value: object, holder: object): void {
  replaced.set(value, own);
  Reflect.defineMetadata(key, value, holder);
}

/** What the app's own decorators stored. */
export function byHand<T>(key: string, holder: object): T | undefined {
  const value = Reflect.getMetadata(key, holder);
  return replaced.has(value) ? (replaced.get(value) as T) : value;
}

/** The options of each `@ApiSchema` on a class itself. */
export function ownSchemaOptions(dto: object): Partial<Named>[] {
  return (Reflect.hasOwnMetadata(SCHEMA, dto) && byHand<Partial<Named>[]>(SCHEMA, dto)) || [];
}

/** The name of a class's component, which `@ApiSchema` may have changed. */
export function componentNameOf(dto: Named): string {
  return ownSchemaOptions(dto).at(-1)?.name ?? dto.name;
}

/** The keys of a class that have `@ApiProperty`. */
export function documentedKeysOf(type: { prototype?: object }): string[] {
  return (byHand<string[]>(PROPERTIES, type.prototype ?? type) ?? []).map((key) => key.slice(1));
}

/** What the CLI plugin found of the properties or methods of a class and its ancestors. */
export function pluginFindingsOf(type: object): Record<string, ApiResponse> {
  const lineage = [type, ...prototypesOf(type)].reverse();
  return Object.assign({}, ...lineage.map((it) => Reflect.get(it, PLUGIN)?.()));
}

/** The responses that Swagger would list for a controller or one of its routes, without us. */
export function statedResponses(owner: Type, method?: string): Responses {
  if (method === undefined) return byHand(RESPONSES, owner) ?? {};
  const callback: object = owner.prototype[method];
  const own = byHand<Responses>(RESPONSES, callback) ?? {};
  if (Object.keys(own).some((status) => !(Number(status) >= 400))) return own;
  // Swagger lists these only as long as a route has no responses stored.
  const found = pluginFindingsOf(owner)[method];
  if (!found && Object.keys(own).length > 0) return own;
  const { responses = [], ...findings } = found ?? {};
  const success = Object.fromEntries(
    Object.entries(findings).filter(([key]) => !OF_OPERATION.includes(key)),
  );
  const implied = [success, ...(responses as ApiResponse[])].map(
    ({ status = successStatusOf(callback), type, ...rest }) => {
      const shape = Array.isArray(type) ? { type: type[0], isArray: true } : { type };
      return [status, { description: '', ...rest, ...shape }];
    },
  );
  return { ...Object.fromEntries(implied), ...own };
}

/** The classes that Swagger makes components of for these types, and for `@ApiExtraModels`. */
export function modelsOf(holder: object, types: unknown[]): Type[] {
  const extraOf = (it: object): unknown[] => byHand<unknown[]>(MODELS, it) ?? [];
  const models = new Set([...types, ...extraOf(holder)].flatMap(classIn));
  for (const model of models) {
    const properties = [
      ...Object.values(pluginFindingsOf(model)),
      ...documentedKeysOf(model).map((key) => Reflect.getMetadata(PROPERTY, model.prototype, key)),
    ];
    const inner = [...properties.map((property) => property?.type), ...extraOf(model)];
    for (const it of inner.flatMap(classIn)) models.add(it);
  }
  return [...models];
}

/** Swagger takes a class, a list of one, or a function named `type` that gives either. */
function classIn(type: unknown): Type[] {
  if (Array.isArray(type)) return classIn(type[0]);
  if (typeof type !== 'function') return [];
  if (type.name === 'type') return classIn(type());
  const isBuiltIn = Reflect.get(globalThis, type.name) === type;
  return type.prototype && !isBuiltIn ? [type as Type] : [];
}

/** Does for a route of our own what `@ApiOkResponse` would. */
export function OkResponse(response: ApiResponse): MethodDecorator {
  return (_prototype, _method, { value }) =>
    Reflect.defineMetadata(RESPONSES, { 200: response }, value as object);
}
