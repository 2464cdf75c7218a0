import { settingsOf } from '../../errors/base/class-settings.js';
import { declaredFace } from '../../errors/base/faces.js';
import { Http500Error } from '../../errors/http-errors.js';
import type { Catalog } from '../../failure/catalog.js';
import type { Format } from '../../failure/error-settings.js';
import { jsonBody, problemBody } from '../../failure/formats/json.js';
import { MEDIA_TYPES } from '../../failure/formats/negotiation.js';
import type { ErrorView } from '../../failure/view/error-view.js';
import { viewOf } from '../../failure/view/view-of.js';
import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import { asJson } from '../../untrusted/json-safe.js';
import type { Fields } from '../../untrusted/properties.js';
import type { ModuleSettings } from '../errors/module-options.js';
import { thrownBy } from '../errors/throws.js';
import type { Handler } from '../internals/route-arguments.js';
import type { ApiResponse } from '../internals/swagger-shapes.js';
import type { Declaration } from '../needs/declared/declarations.js';
import type { NeedsPipeOptions } from '../needs/declared/needs.options.js';
import type { Components } from './components.js';
import { exampleOf } from './error-examples.js';
import {
  errorSchema,
  nestErrorSchema,
  propsSchema,
  TEXT,
  type BodyFormat,
} from './error-schemas.js';
import {
  distinct,
  inputErrors,
  isNeedsClass,
  listedClass,
  type ListedError,
} from './listed-errors.js';

/** The settings of an application that show in its document. */
export interface AppSettings {
  readonly options: NeedsPipeOptions;
  readonly errors?: ModuleSettings;
  readonly catalog?: Catalog;
}

/** A controller, which has no handlers, or a method with one for each controller that has it. */
interface Thrower {
  readonly handlers: readonly Handler[];
  readonly declarations: readonly Declaration[];
}

const TRACE_ID = '9f2c41d07be8465aa3d15c60e7b8f214';

/** The failures of a controller or a method, by status. */
export function errorResponses(
  holder: object,
  { handlers, declarations }: Thrower,
  components: Components,
  app: AppSettings,
): Record<string, ApiResponse> {
  // Without `ErrorsModule`, the body of a 500 is not ours to describe.
  const ofController = (owner: object): ListedError[] =>
    [...thrownBy(owner), ...(app.errors ? [Http500Error] : [])].map(listedClass);
  const [handler] = handlers;
  const own = handler
    ? [
        ...inputErrors(handler, declarations, app.options, !!app.errors),
        ...thrownBy(holder).map(listedClass),
      ]
    : ofController(holder);
  // A method's response hides its controller's for that status, so it has to list both.
  const all = distinct([...own, ...handlers.flatMap(({ owner }) => ofController(owner))]);
  return Object.fromEntries(
    [...new Set(own.map(({ face }) => face.status))].map((status) => {
      const listed = all.filter(({ face }) => face.status === status);
      return [status, responseOf(listed, components, app)];
    }),
  );
}

function responseOf(listed: ListedError[], components: Components, app: AppSettings): ApiResponse {
  const headers = app.errors ? listed.flatMap(({ face }) => Object.keys(face.headers)) : [];
  const content = formatsOf(app.errors).map((format) => [
    MEDIA_TYPES[format],
    mediaOf(listed, format, components, app),
  ]);
  return {
    description: listed.map(({ face }) => `${face.name}: ${face.message}`).join('\n\n'),
    ...(headers.length > 0 && {
      headers: Object.fromEntries(headers.map((name) => [name, { schema: TEXT }])),
    }),
    content: Object.fromEntries(content),
  };
}

/**
 * A page and plain text are listed only if `formats` names them: each adds `string` to the type
 * that a generated client has for a failure, which can then no longer be narrowed by `name`.
 */
function formatsOf(settings: ModuleSettings | undefined): readonly Format[] {
  if (!settings) return ['json'];
  const { formats = ['json', 'problem'], problem, json } = settings;
  return problem && !json ? formats.filter((format) => format !== 'json') : formats;
}

function mediaOf(
  listed: ListedError[],
  format: Format,
  components: Components,
  app: AppSettings,
): object {
  const { errors: settings } = app;
  if (format === 'html' || format === 'text') return { schema: TEXT };
  if (format === 'json' && settings?.json) {
    const tree = settings.jsonScheme?.['~tree'];
    return tree ? { schema: components.writeReply(tree) } : {};
  }
  const ours = listed.filter((error) => settings ?? error.thrownBy.includes('checks'));
  const schemas: JsonSchema[] = ours.map((error) =>
    errorSchema(error, format, components, settings),
  );
  if (!settings && listed.some((error) => error.thrownBy.includes('others'))) {
    schemas.push(nestErrorSchema(components));
  }
  const examples = ours.flatMap((error) => {
    const value = exampleBody(error, format, components, app);
    return value ? [[error.face.name, { value }] as const] : [];
  });
  return {
    schema: schemas.length > 1 ? { oneOf: schemas } : schemas[0],
    ...(examples.length > 0 && { examples: Object.fromEntries(examples) }),
  };
}

/** Made by the code that makes a reply. */
function exampleBody(
  error: ListedError,
  format: BodyFormat,
  components: Components,
  app: AppSettings,
): unknown {
  const { Class, face, example } = error;
  const view = example ? viewOf(example) : classView(error, components);
  if (!view) return undefined;
  const type = settingsOf(Class).stated.problemType;
  const problem = type
    ? { type, title: declaredFace(Class).message }
    : app.catalog?.problemOf(example ?? Class.prototype);
  const traceId = face.status >= 500 ? TRACE_ID : undefined;
  return asJson((format === 'json' ? jsonBody : problemBody)({ ...view, problem, traceId }));
}

/** The view of an error that is given no more than its class demands. It runs no constructor. */
function classView({ Class }: ListedError, components: Components): ErrorView | undefined {
  if (isNeedsClass(Class)) return undefined;
  const face = declaredFace(Class);
  const props = exampleOf({ type: 'object', ...propsSchema(Class, components) }, components);
  return props ? { ...face, props: { ...(props as Fields), ...face.props } } : undefined;
}
