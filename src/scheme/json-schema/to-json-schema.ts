import { planProgram } from '../../compiler/plan/planner.js';
import type { Node } from '../../compiler/tree/tree.js';
import { checkAgainst, type OptionTable } from '../../options/option-check.js';
import { SchemeError } from '../../errors/scheme-error.js';
import { DEFAULT_SETTINGS } from '../../rules/options.js';
import { either } from '../../words/wording.js';
import { Definitions } from './definitions.js';
import { DIALECTS, type JsonSchema, type JsonSchemaTarget } from './dialects.js';
import { JsonSchemaWriter } from './writer.js';

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /** @default 'draft-2020-12' */
  target?: JsonSchemaTarget;
  /**
   * Whether to describe what the scheme takes, or what it gives.
   * @default 'input'
   */
  io?: 'input' | 'output';
}

const OPTIONS: OptionTable = {
  target: [either(Object.keys(DIALECTS)), (value) => Object.hasOwn(DIALECTS, String(value))],
  io: ['input or output', (value) => value === 'input' || value === 'output'],
};

/** A tree as one JSON Schema document. */
export function toJsonSchema(tree: Node, options: JsonSchemaOptions = {}): JsonSchema {
  checkAgainst(OPTIONS, options, 'toJsonSchema', SchemeError);
  // Refuses recursion that never ends.
  planProgram(tree, DEFAULT_SETTINGS, 'json');
  const { target = 'draft-2020-12', io = 'input' } = options;
  const { $schema, definitionsKey } = DIALECTS[target];
  const gathered = new Definitions(`#/${definitionsKey}`);
  const schema = new JsonSchemaWriter(target, io, gathered).write(tree, DEFAULT_SETTINGS.strict);
  const definitions = gathered.schemas;
  if (Object.keys(definitions).length === 0) return { ...($schema && { $schema }), ...schema };
  const root = '$ref' in schema ? { allOf: [schema] } : schema;
  return { ...($schema && { $schema }), ...root, [definitionsKey]: definitions };
}
