export type { Validation } from '../compiler/tree.js';
export type { SchemeOptions } from '../rules/options.js';
export { scheme } from './builder.js';
export type { Checked } from './checked.js';
export type { Field } from './field.js';
export type { FieldOptions, ListOptions } from './helper-nodes.js';
export type { Infer } from './infer.js';
export type { ParseOptions, Scheme } from './scheme.js';
export type { RefineOptions } from './steps/refinement.js';
