import type { Type } from '@nestjs/common';
import { METHOD_METADATA } from '@nestjs/common/constants.js';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import type { ErrorSettings } from '../../failure/error-settings.js';
import { takesUpload } from '../../request/multipart/uploads.js';
import { readHandler } from '../internals/route-arguments.js';
import { componentNameOf, SwaggerMetadata, type Additions } from '../internals/swagger-metadata.js';
import { declarationsOf, type Declaration } from '../needs/declared/declarations.js';
import type { NeedsPipeOptions } from '../needs/declared/needs.options.js';
import { Components } from './components.js';
import {
  listedClass,
  listedValidationError,
  responseOf,
  type ListedError,
} from './error-responses.js';
import { parametersOf } from './parameters.js';
import { thrownBy } from './throws.js';

/** The settings of an application that show in its document. */
export interface AppSettings {
  readonly options: NeedsPipeOptions;
  readonly errors?: ErrorSettings<unknown>;
}

/** A controller, or a method with all the controllers that have it as a route. */
interface Subject {
  readonly owners: Type[];
  readonly declarations: Declaration[];
}

/** Shows Swagger an application's schemes and `@Throws`. `settings` is read when Swagger asks. */
export function documentRoutes(modules: ModulesContainer, settings: () => AppSettings): void {
  const metadata = new SwaggerMetadata(modules);
  const subjects = new Map<object, Subject>();
  let described: Map<object, Additions> | undefined;
  // All at once, so that the names of components do not depend on which routes a document has.
  const additionsTo = (holder: object) => (): Additions =>
    (described ??= describe(subjects, settings())).get(holder)!;

  for (const owner of controllersIn(modules)) {
    subjects.set(owner, { owners: [], declarations: [] });
    metadata.addToController(owner, additionsTo(owner));
    for (const method of new MetadataScanner().getAllMethodNames(owner.prototype)) {
      const callback: object = owner.prototype[method];
      if (!Reflect.hasMetadata(METHOD_METADATA, callback)) continue;
      const declarations = declarationsOf(readHandler(owner, method));
      if (declarations.length === 0 && thrownBy(callback).length === 0) continue;
      const owners = [...(subjects.get(callback)?.owners ?? []), owner];
      subjects.set(callback, { owners, declarations });
      metadata.addToRoute(owner, method, additionsTo(callback));
      metadata.addMediaType(callback, () =>
        declarations.some(takesUpload) ? ['multipart/form-data'] : [],
      );
    }
  }
}

function controllersIn(modules: ModulesContainer): Set<Type> {
  const wrappers = [...modules.values()].flatMap((module) => [...module.controllers.values()]);
  return new Set(wrappers.flatMap(({ metatype }) => (metatype as Type | null) ?? []));
}

function describe(
  subjects: Map<object, Subject>,
  { options, errors }: AppSettings,
): Map<object, Additions> {
  const components = new Components(options, componentNameOf);
  const described = [...subjects].map(([holder, { owners, declarations }]) => {
    const own = thrownBy(holder).map(listedClass);
    if (declarations.length > 0) own.unshift(listedValidationError(options.status));
    // A method's response hides its controller's for that status, so it has to list both.
    const all = distinct([...own, ...owners.flatMap(thrownBy).map(listedClass)]);
    const parameters = parametersOf(declarations, components);
    const responses = Object.fromEntries(
      own.map(({ face: { status } }) => {
        const listed = all.filter(({ face }) => face.status === status);
        return [status, responseOf(listed, components, errors)];
      }),
    );
    const used = components.usedBy([parameters, responses]);
    return [holder, { parameters, responses, components: used }] as const;
  });
  return new Map(described);
}

function distinct(listed: ListedError[]): ListedError[] {
  return [...new Map(listed.map((error) => [error.identity, error])).values()];
}
