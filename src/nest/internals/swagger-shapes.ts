// The parts of a document, in the form in which @nestjs/swagger stores them. It exports no such types.
import type { JsonSchema } from '../../scheme/json-schema/dialects.js';

/** An OpenAPI parameter, or the body. */
export interface ApiParameter {
  readonly in: string;
  readonly name?: string;
  readonly required: boolean;
  /** Absent where `content` says what JSON the text holds. */
  readonly schema?: JsonSchema;
  readonly [keyword: string]: unknown;
}

/** An OpenAPI response. */
export type ApiResponse = Readonly<Record<string, unknown>>;

/** The responses of a route or a controller, by status. */
export type Responses = Record<string, ApiResponse>;

/** One named schema of a document, and the DTO class that it is for. */
export interface Component {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly dto?: object;
}

const SHAPES = ['type', 'schema', 'standardSchema', 'enum', 'content'];

/** Whether the options of one of Swagger's decorators state a shape. */
export function hasShape(options: Readonly<Record<string, unknown>>): boolean {
  return SHAPES.some((key) => options[key] !== undefined);
}

/** Whether two entries describe one thing. Header names match in any case. */
export function isSameParameter(...both: Pick<ApiParameter, 'in' | 'name'>[]): boolean {
  const [one, other] = both.map(({ in: place, name }) =>
    place === 'body' ? place : `${place} ${place === 'header' ? name?.toLowerCase() : name}`,
  );
  return one === other;
}
