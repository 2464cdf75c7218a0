export { BaseError } from './errors/base/base-error.js';
export { createError, mergeError, type ErrorDescription } from './errors/tools/create-error.js';
export {
  boundary,
  ErrorBoundary,
  parallel,
  type ErrorBoundaryOptions,
} from './errors/tools/boundary.js';
export { formatError, type FormatErrorOptions } from './errors/tools/format-error.js';
export { nook } from './errors/tools/nook.js';
export { tryCatch, tryCatchAsync, type TryResult } from './errors/tools/try-catch.js';
export { assertErrorType, isErrorType } from './errors/tools/type-guards.js';
export { ErrorRegistry } from './errors/registry/error-registry.js';
export { errorToJSON } from './errors/tools/error-to-json.js';
export type { ErrorToJSONOptions } from './errors/base/error-record.js';
export {
  HttpError,
  Http400Error,
  Http401Error,
  Http402Error,
  Http403Error,
  Http404Error,
  Http405Error,
  Http406Error,
  Http407Error,
  Http408Error,
  Http409Error,
  Http410Error,
  Http411Error,
  Http412Error,
  Http413Error,
  Http414Error,
  Http415Error,
  Http416Error,
  Http417Error,
  Http418Error,
  Http421Error,
  Http422Error,
  Http423Error,
  Http424Error,
  Http425Error,
  Http426Error,
  Http428Error,
  Http429Error,
  Http431Error,
  Http451Error,
  Http500Error,
  Http501Error,
  Http502Error,
  Http503Error,
  Http504Error,
  Http505Error,
  Http506Error,
  Http507Error,
  Http508Error,
  Http510Error,
  Http511Error,
  type HttpStatusError,
} from './errors/http-errors.js';
export type { Issue, RequestPart } from './errors/issue.js';
export { NeedsError, type NeedsErrorOptions } from './errors/needs-error.js';
export type {
  ClassOptions,
  ErrorHeaders,
  ErrorLogLevel,
  ErrorProps,
  InstanceOptions,
} from './errors/base/options.js';
export type { ErrorPlugin, ErrorPluginInfo, PluginOptions } from './errors/base/plugin-types.js';
export type { ErrorJSON } from './errors/base/faces.js';
export type { ErrorRegistryOptions } from './errors/registry/registry-options.js';
export { SchemeError } from './errors/scheme-error.js';
export type { ErrorTemplate } from './errors/registry/template.js';
export type {
  AnyErrorClass,
  ErrorClass,
  ErrorFields,
  Lineage,
  Takes,
} from './errors/base/types.js';
export type { Validation } from './compiler/tree/tree.js';
export type { SchemeOptions } from './rules/options.js';
export { scheme } from './scheme/builder.js';
export type { Checked } from './scheme/types/checked.js';
export type { Field } from './scheme/field.js';
export type { FieldOptions, ListOptions } from './scheme/reading/helper-nodes.js';
export type { FileOptions } from './scheme/reading/file-node.js';
export type { Infer } from './scheme/types/infer.js';
export type { Serialized } from './scheme/types/serialized.js';
export type { JsonSchemaOptions } from './scheme/json-schema/to-json-schema.js';
export type { ParseOptions, Scheme } from './scheme/scheme.js';
export type { RefineOptions } from './scheme/steps/refinement.js';
