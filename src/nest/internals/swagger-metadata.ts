// Relies on how @nestjs/swagger 11 and 12 store and read their metadata. Swagger sees neither pipes
// nor custom decorators, has no hook for them, and is no dependency of ours.
import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { onFirstRead } from './on-first-read.js';
import {
  byHand,
  documentedKeysOf,
  CONSUMES,
  HEADERS,
  MODELS,
  PARAMETERS,
  PROPERTY,
  RESPONSES,
  SCHEMA,
  ownSchemaOptions,
  pluginFindingsOf,
  storeInPlaceOf,
} from './swagger-by-hand.js';
import {
  hasShape,
  isSameParameter,
  type ApiParameter,
  type Component,
  type Responses,
} from './swagger-shapes.js';

/** What we add to a controller or to one of its methods. */
export interface Additions {
  readonly parameters: ApiParameter[];
  /** Those that the app states, with our schemas in them. */
  readonly stated: Responses;
  /** Those of the errors. */
  readonly responses: Responses;
  readonly components: Component[];
}

/** One application's additions to Swagger's metadata. None is worked out until Swagger reads it. */
export class SwaggerMetadata {
  private readonly entries: [key: string, value: object, holder: object][] = [];

  /**
   * Metadata is shared by the whole process, so each app has to put its own back before its
   * document is made. Swagger reads the app's id just before it scans a module: that is the cue.
   *
   * @param onCue Called first, to add what is new.
   */
  constructor(modules: ModulesContainer, onCue: () => void) {
    const { applicationId } = modules;
    Object.defineProperty(modules, 'applicationId', {
      configurable: true,
      get: () => {
        onCue();
        for (const entry of this.entries) Reflect.defineMetadata(...entry);
        return applicationId;
      },
    });
  }

  addToController(owner: Type, additions: () => Additions): void {
    this.addResponses(owner, additions);
  }

  addToRoute(owner: Type, method: string, additions: () => Additions): void {
    const callback: object = owner.prototype[method];
    this.addResponses(callback, additions, owner);
    this.store<ApiParameter[]>(PARAMETERS, callback, [], (own) =>
      withParameters(own, additions().parameters, owner),
    );
  }

  /** Names the media types of a route's body, where that is not JSON. */
  addMediaType(callback: object, types: () => string[]): void {
    this.store<string[]>(CONSUMES, callback, [], (own) => [...new Set([...types(), ...own])]);
  }

  private addResponses(holder: object, additions: () => Additions, owner?: Type): void {
    const models = (): object[] => additions().components.map((it) => this.modelOf(it));
    this.store<object[]>(MODELS, holder, [], (own) => [...own, ...models()]);
    this.store<Responses>(RESPONSES, holder, {}, () => {
      // Swagger reads a controller's responses before its models.
      if (!owner) models();
      return withResponses(
        additions().stated,
        additions().responses,
        owner && byHand(RESPONSES, owner),
      );
    });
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
    this.entries.push([key, value, holder]);
    storeInPlaceOf(own, key, value, holder);
  }
}

/** Swagger puts the required properties that it finds in a class in place of our list. */
function requireNoProperty(dto: Type): void {
  for (const key of [...documentedKeysOf(dto), ...Object.keys(pluginFindingsOf(dto))]) {
    const options = Reflect.getMetadata(PROPERTY, dto.prototype, key);
    Reflect.defineMetadata(PROPERTY, { ...options, required: false }, dto.prototype, key);
  }
}

function withParameters(own: ApiParameter[], ours: ApiParameter[], owner: Type): ApiParameter[] {
  const onClass = [HEADERS, PARAMETERS].flatMap((key) => byHand<ApiParameter[]>(key, owner) ?? []);
  const listed = [...own, ...onClass].flatMap(spreadModel);
  // With a primitive `type`, Swagger takes `schema` as it is.
  const added = ours
    .filter((parameter) => !listed.some((other) => isSameParameter(parameter, other)))
    .map((parameter) => ({ type: String, ...parameter }));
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
