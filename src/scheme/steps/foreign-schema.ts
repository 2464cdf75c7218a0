import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Step, Validation } from '../../compiler/tree/tree.js';
import type { Issue } from '../../errors/issue.js';
import { REFUSED } from './mutator.js';
import { validatingOnce } from './zod.js';

/** Whether a value is a Standard Schema, of any library. */
export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  const standard = (value as Partial<StandardSchemaV1> | null | undefined)?.['~standard'];
  return typeof standard?.validate === 'function';
}

/** The step that runs another library's schema, and turns its issues into ours. */
export function standardStep(schema: StandardSchemaV1): Step {
  const standard = schema['~standard'];
  return {
    schema,
    code: schema,
    call: validatingOnce(schema) ?? ((value) => standard.validate(value)),
    judge: (result) => resultOf(result as StandardSchemaV1.Result<unknown>),
  };
}

function resultOf(result: StandardSchemaV1.Result<unknown>): Validation {
  if (!result.issues) return { ok: true, value: result.value };
  // `Array.from`, as ArkType's list of issues is a subclass that `map` cannot copy.
  const issues = Array.from(result.issues, issueOf);
  return { ok: false, issues: issues.length > 0 ? issues : [REFUSED.at([])] };
}

function issueOf({ path = [], message }: StandardSchemaV1.Issue): Issue {
  const keys = Array.from(path, (segment) => (typeof segment === 'object' ? segment.key : segment));
  return {
    code: REFUSED.code,
    path: keys.map((key) => (typeof key === 'number' ? key : String(key))),
    message,
  };
}
