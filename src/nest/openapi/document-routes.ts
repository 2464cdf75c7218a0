import type { Type } from '@nestjs/common';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { takesUpload } from '../../request/multipart/uploads.js';
import { controllersIn } from '../internals/module-injectables.js';
import { readHandler, type Handler } from '../internals/route-arguments.js';
import { isRoute } from '../internals/route-metadata.js';
import { modelsOf } from '../internals/swagger-by-hand.js';
import { SwaggerMetadata, type Additions } from '../internals/swagger-metadata.js';
import { declarationsOf, type Declaration } from '../needs/declared/declarations.js';
import { barePathParameters } from './bare-parameters.js';
import { Components } from './components.js';
import { errorResponses, type AppSettings } from './error-responses.js';
import { parametersOf } from './parameters.js';
import { statedFor, withSchemas } from './replies.js';

/** A controller, or a method with all the controllers that have it as a route. */
interface Subject {
  readonly owner: Type;
  readonly method?: string;
  readonly handlers: Handler[];
  readonly declarations: Declaration[];
}

/** Shows Swagger an application's schemes and `@Throws`. `settings` is read when Swagger asks. */
export function documentRoutes(modules: ModulesContainer, settings: () => AppSettings): void {
  // A factory may yet add a controller, as that of the error catalogue is added.
  const metadata = new SwaggerMetadata(modules, addControllers);
  const subjects = new Map<object, Subject>();
  let described: Map<object, Additions> | undefined;
  // All at once, so that the names of components do not depend on which routes a document has.
  const additionsTo = (holder: object) => (): Additions =>
    (described ??= describe(subjects, settings())).get(holder)!;

  addControllers();

  function addControllers(): void {
    for (const [owner] of controllersIn(modules)) if (!subjects.has(owner)) add(owner);
  }

  function add(owner: Type): void {
    subjects.set(owner, { owner, handlers: [], declarations: [] });
    metadata.addToController(owner, additionsTo(owner));
    for (const method of new MetadataScanner().getAllMethodNames(owner.prototype)) {
      const callback: object = owner.prototype[method];
      if (!isRoute(callback)) continue;
      const handler = readHandler(owner, method);
      const declarations = declarationsOf(handler);
      const handlers = [...(subjects.get(callback)?.handlers ?? []), handler];
      subjects.set(callback, { owner, method, handlers, declarations });
      metadata.addToRoute(owner, method, additionsTo(callback));
      metadata.addMediaType(callback, () =>
        declarations.some(takesUpload) ? ['multipart/form-data'] : [],
      );
    }
  }
}

/** Who is written first keeps a name: the app's own classes, then requests, then replies. */
function describe(subjects: Map<object, Subject>, settings: AppSettings): Map<object, Additions> {
  const components = new Components(settings.options);
  const all = [...subjects].map(([holder, subject]) => {
    const stated = statedFor(subject.owner, subject.method);
    const types = [...Object.values(stated).map(({ type }) => type), ...plainBodiesOf(subject)];
    return { ...subject, holder, stated, models: modelsOf(holder, types) };
  });
  for (const model of all.flatMap(({ models }) => models)) components.reserve(model);
  const asked = all.map((it) => ({ ...it, listed: parametersOf(it.declarations, components) }));
  const answered = asked.map((it) => ({
    ...it,
    stated: withSchemas(it.stated, components, it.owner, it.method),
    responses: errorResponses(it.holder, it, components, settings),
  }));
  return new Map(
    answered.map(({ holder, handlers, listed, stated, responses, models }) => {
      const parameters = [...listed, ...barePathParameters(handlers, listed)];
      const used = [
        ...components.usedBy([parameters, stated, responses]),
        ...models.flatMap((model) => components.ofModel(model)),
      ];
      return [holder, { parameters, stated, responses, components: used }];
    }),
  );
}

/** The types of the bodies that have no scheme, which Swagger lists by itself. */
function plainBodiesOf({ handlers }: Subject): unknown[] {
  return handlers
    .flatMap(({ parameters }) => parameters)
    .flatMap(({ part, name, issuer, metatype }) =>
      part === 'body' && !name && !issuer ? [metatype] : [],
    );
}
