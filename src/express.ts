export {
  errorHandler,
  sendErrors,
  type ErrorHandlerOptions,
  type ErrorMiddleware,
  type ExpressHost,
} from './express/error-handler.js';
export type { Middleware, NeedsMiddleware } from './express/middleware.js';
export { needs, type ExpressNeeds, type NeedsOptions } from './express/needs.js';
export type { ErrorCause, ErrorEntry, ErrorView } from './failure/view/error-view.js';
export { DatabaseErrorMapper } from './mapping/database/database-error.mapper.js';
export type { ErrorMapper } from './mapping/maps-errors.js';
export { UpstreamErrorMapper } from './mapping/upstream-error.mapper.js';
export type { Language } from './words/language.js';
