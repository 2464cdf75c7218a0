// Relies on how @nestjs/swagger 11 and 12 store and read their metadata. Swagger sees neither pipes
// nor custom decorators, has no hook for them, and is no dependency of ours.
import { RequestMethod, type Type } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants.js';
import type { ModulesContainer } from '@nestjs/core';
import type { Named } from '../../compiler/tree/tree.js';
import { onFirstRead } from './on-first-read.js';
import {
  isSameParameter,
  type ApiParameter,
  type ApiResponse,
  type Component,
} from './swagger-shapes.js';

const PARAMETERS = 'swagger/apiParameters';
const HEADERS = 'swagger/apiHeaders';
const RESPONSES = 'swagger/apiResponse';
const CONSUMES = 'swagger/apiConsumes';
const MODELS = 'swagger/apiExtraModels';
const SCHEMA = 'swagger/apiSchema';
const PROPERTIES = 'swagger/apiModelPropertiesArray';
const PROPERTY = 'swagger/apiModelProperties';
const PLUGIN = '_OPENAPI_METADATA_FACTORY';

/** The options with which an app states a shape by hand. Ours is then left out. */
const SHAPES = ['type', 'schema', 'standardSchema', 'enum', 'content'];

type Responses = Record<string, ApiResponse>;

/** What we add to a controller or to one of its methods. */
export interface Additions {
  readonly parameters: ApiParameter[];
  readonly responses: Responses;
  readonly components: Component[];
}

/** For each value that we store, the one that the app's own decorators had stored. */
const replaced = new WeakMap<object, unknown>();

/** One application's additions to Swagger's metadata. None is worked out until Swagger reads it. */
export class SwaggerMetadata {
  private readonly entries: [key: string, value: object, holder: object][] = [];

  /**
   * Metadata is shared by the whole process, so each app has to put its own back before its
   * document is made. Swagger reads the app's id just before it scans a module: that is the cue.
   */
  constructor(modules: ModulesContainer) {
    const { applicationId } = modules;
    Object.defineProperty(modules, 'applicationId', {
      configurable: true,
      get: () => {
        for (const entry of this.entries) Reflect.defineMetadata(...entry);
        return applicationId;
      },
    });
  }

  addToController(owner: Type, additions: () => Additions): void {
    this.addModels(owner, additions);
    this.store<Responses>(RESPONSES, owner, {}, (own) => withResponses(own, additions().responses));
  }

  addToRoute(owner: Type, method: string, additions: () => Additions): void {
    const callback: object = owner.prototype[method];
    this.addModels(callback, additions);
    this.store<ApiParameter[]>(PARAMETERS, callback, [], (own) =>
      withParameters(own, additions().parameters, owner),
    );
    this.store<Responses>(RESPONSES, callback, {}, (own) =>
      withResponses(
        { ...impliedResponses(owner, method, own), ...own },
        additions().responses,
        byHand(RESPONSES, owner),
      ),
    );
  }

  /** Names the media types of a route's body, where that is not JSON. */
  addMediaType(callback: object, types: () => string[]): void {
    this.store<string[]>(CONSUMES, callback, [], (own) => [...new Set([...types(), ...own])]);
  }

  private addModels(holder: object, additions: () => Additions): void {
    this.store<object[]>(MODELS, holder, [], (own) => [
      ...own,
      ...additions().components.map((component) => this.modelOf(component)),
    ]);
  }

  /** Swagger makes components of classes only, and lays `@ApiSchema` over what it finds in one. */
  private modelOf({ name, schema, dto = class {} }: Component): object {
    const own = ownSchemaOptions(dto);
    const options = [{ type: undefined, properties: undefined, ...schema, ...own.at(-1), name }];
    this.put(SCHEMA, dto, options, own);
    requireNoProperty(dto as Type);
    return dto;
  }

  private store<T extends object>(key: string, holder: object, empty: T, add: (own: T) => T): void {
    const own = byHand<T>(key, holder);
    this.put(
      key,
      holder,
      onFirstRead(empty, () => add(own ?? empty)),
      own,
    );
  }

  private put(key: string, holder: object, value: object, own: unknown): void {
    replaced.set(value, own);
    this.entries.push([key, value, holder]);
    Reflect.defineMetadata(key, value, holder);
  }
}

/** The name of a DTO class's component, which `@ApiSchema` may have changed. */
export function componentNameOf(dto: Named): string {
  return ownSchemaOptions(dto).at(-1)?.name ?? dto.name;
}

/** Swagger puts the required properties that it finds in a class in place of our list. */
function requireNoProperty(dto: Type): void {
  for (const key of [
    ...documentedKeysOf(dto),
    ...Object.keys(Reflect.get(dto, PLUGIN)?.() ?? {}),
  ]) {
    const options = Reflect.getMetadata(PROPERTY, dto.prototype, key);
    Reflect.defineMetadata(PROPERTY, { ...options, required: false }, dto.prototype, key);
  }
}

function ownSchemaOptions(dto: object): Partial<Named>[] {
  return (Reflect.hasOwnMetadata(SCHEMA, dto) && byHand<Partial<Named>[]>(SCHEMA, dto)) || [];
}

function byHand<T>(key: string, holder: object): T | undefined {
  const value = Reflect.getMetadata(key, holder);
  return replaced.has(value) ? (replaced.get(value) as T) : value;
}

function withParameters(own: ApiParameter[], ours: ApiParameter[], owner: Type): ApiParameter[] {
  const onClass = [HEADERS, PARAMETERS].flatMap((key) => byHand<ApiParameter[]>(key, owner) ?? []);
  const listed = [...own, ...onClass].flatMap(spreadModel);
  // With a primitive `type`, Swagger takes `schema` as it is.
  const added = ours
    .filter((parameter) => !listed.some((other) => isSameParameter(parameter, other)))
    .map((parameter) => ({ ...parameter, type: String }));
  const completed = own.map((parameter) => {
    const known = ours.find((other) => isSameParameter(parameter, other));
    // `@ApiBody` fills in that type, and every decorator fills in `required: true`.
    const isBare = parameter.in === 'body' && parameter.type === String && !parameter.isArray;
    if (!known || hasShape(isBare ? { ...parameter, type: undefined } : parameter)) {
      return parameter;
    }
    return { ...known, ...parameter, required: known.required && parameter.required, type: String };
  });
  return [...completed, ...added];
}

/** `@ApiQuery({ type: Filter })` stands for each property of that class. */
function spreadModel(parameter: ApiParameter): ApiParameter[] {
  const { name, type } = parameter;
  if (name || parameter.in === 'body' || typeof type !== 'function') return [parameter];
  return documentedKeysOf(type).map((key) => ({ ...parameter, name: key }));
}

/** The keys of a class that have `@ApiProperty`. */
export function documentedKeysOf(type: { prototype?: object }): string[] {
  return (byHand<string[]>(PROPERTIES, type.prototype ?? type) ?? []).map((key) => key.slice(1));
}

function withResponses(own: Responses, ours: Responses, inherited: Responses = {}): Responses {
  const added = Object.entries(ours).map(([status, response]) => {
    const hand = own[status] ?? inherited[status] ?? {};
    if (hasShape(hand) || 'example' in hand || 'examples' in hand) return [status, hand];
    return [
      status,
      { ...response, ...hand, description: hand.description || response.description },
    ];
  });
  return { ...own, ...Object.fromEntries(added) };
}

/** What Swagger, or its CLI plugin, lists only as long as a route has no responses stored. */
function impliedResponses(owner: Type, method: string, own: Responses): Responses {
  if (Object.keys(own).some((status) => !(Number(status) >= 400))) return {};
  const found = Reflect.get(owner, PLUGIN)?.()[method];
  if (!found && Object.keys(own).length > 0) return {};
  const { summary: _, deprecated: __, tags: ___, responses = [], ...success } = found ?? {};
  const callback: object = owner.prototype[method];
  const isPost = Reflect.getMetadata(METHOD_METADATA, callback) === RequestMethod.POST;
  const usual = Reflect.getMetadata(HTTP_CODE_METADATA, callback) ?? (isPost ? 201 : 200);
  return Object.fromEntries(
    [success, ...responses].map(({ status = usual, type, ...rest }) => {
      const shape = Array.isArray(type) ? { type: type[0], isArray: true } : { type };
      return [status, { description: '', ...rest, ...shape }];
    }),
  );
}

function hasShape(options: Readonly<Record<string, unknown>>): boolean {
  return SHAPES.some((key) => options[key] !== undefined);
}
