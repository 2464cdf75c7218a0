export { BaseError } from './base/base-error.js';
export { createError, mergeError, type ErrorDescription } from './tools/create-error.js';
export { boundary, ErrorBoundary, parallel, type ErrorBoundaryOptions } from './tools/boundary.js';
export { formatError, type FormatErrorOptions } from './tools/format-error.js';
export { nook } from './tools/nook.js';
export { tryCatch, tryCatchAsync, type TryResult } from './tools/try-catch.js';
export { assertErrorType, isErrorType } from './tools/type-guards.js';
export { ErrorRegistry } from './registry/error-registry.js';
export { errorToJSON, type ErrorToJSONOptions } from './tools/error-to-json.js';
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
} from './http-errors.js';
export type { Issue, RequestPart } from './issue.js';
export { NeedsError, type NeedsErrorOptions } from './needs-error.js';
export type {
  ClassOptions,
  ErrorHeaders,
  ErrorLogLevel,
  ErrorProps,
  InstanceOptions,
} from './base/options.js';
export type { ErrorPlugin, ErrorPluginInfo, PluginOptions } from './base/plugin-types.js';
export type { ErrorJSON } from './base/public-face.js';
export type { ErrorRegistryOptions } from './registry/registry-options.js';
export { SchemeError } from './scheme-error.js';
export type { ErrorTemplate } from './registry/template.js';
export type { AnyErrorClass, ErrorClass, ErrorFields, Lineage, Takes } from './base/types.js';
