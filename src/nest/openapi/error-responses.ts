import { declaredFace, type PublicFace } from '../../errors/base/faces.js';
import type { AnyErrorClass } from '../../errors/base/types.js';
import { REQUEST_PARTS } from '../../errors/issue.js';
import { CODES, NeedsError } from '../../errors/needs-error.js';
import type { ErrorSettings } from '../../failure/error-settings.js';
import type { JsonSchema } from '../../scheme/json-schema/dialects.js';
import type { ApiResponse } from '../internals/swagger-shapes.js';
import type { Components } from './components.js';

/** An error that a route can answer with. */
export interface ListedError {
  readonly identity: object;
  readonly face: PublicFace;
  readonly members?: Record<string, JsonSchema>;
}

const TEXT = { type: 'string' };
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

/** What is listed for an error class. */
export function listedClass(Class: AnyErrorClass): ListedError {
  return { identity: Class, face: declaredFace(Class) };
}

/** The reply to a request that does not fit its schemes. */
export function listedValidationError(status = 400): ListedError {
  return {
    identity: listedValidationError,
    face: { ...declaredFace(NeedsError), status, message: 'The request is not valid.' },
    members: { code: { type: 'string', enum: [...CODES] }, param_names: TEXT },
  };
}

/** The response for the errors that share a status, in the formats that the app answers in. */
export function responseOf(
  listed: ListedError[],
  components: Components,
  settings?: ErrorSettings<unknown>,
): ApiResponse {
  const mediaOf = (format: BodyFormat): object => {
    const schemas = listed.map((error) => schemaOf(error, format, components));
    return { schema: schemas.length > 1 ? { oneOf: schemas } : schemas[0] };
  };
  const headers = listed.flatMap(({ face }) => Object.keys(face.headers));
  return {
    description: listed.map(({ face }) => `${face.name}: ${face.message}`).join('\n\n'),
    ...(headers.length > 0 && {
      headers: Object.fromEntries(headers.map((name) => [name, { schema: TEXT }])),
    }),
    content: {
      // Only the app knows what its `json` hook makes.
      ...(!settings?.problem && { 'application/json': settings?.json ? {} : mediaOf('json') }),
      ...(settings && { 'application/problem+json': mediaOf('problem') }),
    },
  };
}

type BodyFormat = 'json' | 'problem';

function schemaOf(error: ListedError, format: BodyFormat, { writer }: Components): JsonSchema {
  const { name, code, status, message, explanation, response, props } = error.face;
  const text = { ...TEXT, example: message };
  const write = (): JsonSchema => {
    const always = {
      ...(format === 'json' ? { message: text } : { type: TEXT, title: TEXT, detail: text }),
      name: constant(name),
      code: constant(code),
      status: constant(status),
    };
    const entry = writer.define(ENTRY, undefined, () => ENTRY, 'ErrorEntry');
    const properties = {
      ...always,
      explanation: { ...TEXT, ...(explanation && { example: explanation }) },
      response: { ...TEXT, ...(response && { example: response }) },
      ...Object.fromEntries(Object.entries(props).map(([key, example]) => [key, { example }])),
      errors: { type: 'array', items: entry },
      traceId: TEXT,
      ...error.members,
    };
    // An instance may have props that its class does not state.
    return {
      type: 'object',
      properties,
      required: Object.keys(always),
      additionalProperties: true,
    };
  };
  return writer.define(error.identity, format, write, format === 'json' ? name : `${name}Problem`);
}

function constant(value: string | number): JsonSchema {
  return { type: Number.isInteger(value) ? 'integer' : typeof value, enum: [value] };
}
