export type { ErrorReplyOptions } from '../../failure/error-settings.js';
export type { ErrorCause, ErrorEntry, ErrorView } from '../../failure/view/error-view.js';
export { DatabaseErrorMapper } from '../../mapping/database/database-error.mapper.js';
export { ErrorMapperService, type MapError } from '../../mapping/error-mapper.service.js';
export type { ErrorMatch, ErrorMatcher } from '../../mapping/error-match.js';
export { MapsErrors, type ErrorMapper } from '../../mapping/maps-errors.js';
export { UpstreamErrorMapper } from '../../mapping/upstream-error.mapper.js';
export type { ErrorsModuleAsyncOptions, ErrorsModuleOptions } from './errors-options.js';
export { ErrorsFilter } from './errors.filter.js';
export { ErrorsModule } from './errors.module.js';
export { handleError } from './handle-error.js';
export { ErrorsService } from './service/errors.service.js';
export type { HandledError } from './service/handled-errors.js';
export type {
  ErrorChain,
  ErrorsServiceMembers,
  ErrorsServiceWith,
  TypedError,
} from './service/service-types.js';
