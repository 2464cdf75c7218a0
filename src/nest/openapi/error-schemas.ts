import { sentPropsOf } from '../../errors/base/faces.js';
import { settingsOf } from '../../errors/base/class-settings.js';
import { isExposed } from '../../errors/base/option-accessors.js';
import type { AnyErrorClass } from '../../errors/base/types.js';
import { httpErrorClass } from '../../errors/http-errors.js';
import { REQUEST_PARTS } from '../../errors/issue.js';
import { ISSUE_CODES, NeedsError } from '../../errors/needs-error.js';
import type { ErrorSettings } from '../../failure/error-settings.js';
import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import { schemeOf } from '../../scheme/scheme.js';
import type { Components } from './components.js';
import type { ObjectSchema } from './error-examples.js';
import { isNeedsClass, type ListedError } from './listed-errors.js';

/** The formats whose bodies have members. */
export type BodyFormat = 'json' | 'problem';

type Members = Record<string, JsonSchema>;

/** The schema of any string. */
export const TEXT = { type: 'string' };
const ENTRY = {
  type: 'object',
  properties: {
    message: TEXT,
    code: { anyOf: [TEXT, { type: 'number' }] },
    in: { type: 'string', enum: [...REQUEST_PARTS] },
    pointer: { type: 'string', description: 'Where the fault is, as an RFC 6901 JSON Pointer.' },
    details: { type: 'object', additionalProperties: true },
  },
  required: ['message'],
};
const CAUSE = {
  type: 'object',
  properties: { name: TEXT, message: TEXT, stack: TEXT },
  required: ['name', 'message'],
};
const NEST_ERROR = {
  type: 'object',
  properties: { statusCode: { type: 'integer' }, message: TEXT, error: TEXT },
  required: ['statusCode', 'message'],
};

/** The body that Nest's own filter makes. */
export function nestErrorSchema({ writer }: Components): JsonSchema {
  return writer.define(NEST_ERROR, undefined, () => NEST_ERROR, 'NestError');
}

/** An error's body, as a reference to its component. */
export function errorSchema(
  error: ListedError,
  format: BodyFormat,
  components: Components,
  settings: ErrorSettings | undefined,
): JsonSchema {
  const { Class, face, component = face.name } = error;
  const write = (): JsonSchema => {
    const props = propsSchema(Class, components);
    const { always, sometimes } = membersOf(error, format, components, settings);
    return {
      type: 'object',
      properties: { ...always, ...props.properties, ...sometimes },
      required: [...new Set([...Object.keys(always), ...(props.required ?? [])])],
      ...(hasUnknownProps(error) && { additionalProperties: true }),
    };
  };
  const name = format === 'json' ? component : `${component}Problem`;
  return components.writer.define(Class, `${format} ${face.status}`, write, name);
}

/** The props that `withProps` describes. Nothing strips them, so an object may have more keys. */
export function propsSchema(Class: AnyErrorClass, components: Components): ObjectSchema {
  const tree = schemeOf(sentPropsOf(Class))?.['~tree'];
  if (!tree) return {};
  return components.resolve(
    components.writeOutput({ ...tree, options: { ...tree.options, strict: 'keep' } }),
  );
}

function membersOf(
  error: ListedError,
  format: BodyFormat,
  { writer }: Components,
  settings: ErrorSettings | undefined,
): Record<'always' | 'sometimes', Members> {
  const { name, code, status, explanation, response, props } = error.face;
  const always: Members = {
    ...(format === 'json' ? { message: TEXT } : { type: TEXT, title: TEXT, detail: TEXT }),
    name: constant(name),
    code: constant(code),
    status: constant(status),
    ...(explanation !== undefined && { explanation: TEXT }),
    ...(response !== undefined && { response: TEXT }),
    ...Object.fromEntries(Object.entries(props).map(([key, value]) => [key, likeOf(value)])),
  };
  const sometimes: Members = {};
  if (hasIssues(error)) {
    const errors = {
      type: 'array',
      items: writer.define(ENTRY, undefined, () => ENTRY, 'ErrorEntry'),
    };
    const codes = { type: 'string', enum: [...ISSUE_CODES] };
    const isAmong = ISSUE_CODES.some((it) => it === code);
    always.code = isAmong ? codes : { anyOf: [codes, constant(code)] };
    always.param_names = TEXT;
    (error.thrownBy.includes('checks') ? always : sometimes).errors = errors;
  }
  if (settings) (status >= 500 ? always : sometimes).traceId = TEXT;
  if (settings?.stacks) {
    sometimes.stack = TEXT;
    sometimes.causes = {
      type: 'array',
      items: writer.define(CAUSE, undefined, () => CAUSE, 'ErrorCause'),
    };
  }
  return { always, sometimes };
}

function hasIssues({ Class, face }: ListedError): boolean {
  return isNeedsClass(Class) && isExposed(settingsOf(Class), face.status);
}

/** An app's class with no scheme may still have props, which only its type knows of. */
function hasUnknownProps({ Class, face: { status } }: ListedError): boolean {
  const isOurs = Class === NeedsError || Class === httpErrorClass(status);
  return !isOurs && !sentPropsOf(Class) && isExposed(settingsOf(Class), status);
}

/** An instance may give another value for a class's prop, which its type holds to the same kind. */
function likeOf(example: unknown): JsonSchema {
  const type = typeof example;
  return { ...(type !== 'object' && { type }), example };
}

function constant(value: string | number): JsonSchema {
  return { type: Number.isInteger(value) ? 'integer' : typeof value, enum: [value] };
}
