export * from './core.js';
export type { ErrorReplyOptions } from './failure/error-settings.js';
export type { ErrorCause, ErrorEntry, ErrorView } from './failure/view/error-view.js';
export { DatabaseErrorMapper } from './mapping/database/database-error.mapper.js';
export { ErrorMapperService, type MapError } from './mapping/error-mapper.service.js';
export type { ErrorMatch, ErrorMatcher } from './mapping/error-match.js';
export { MapsErrors, type ErrorMapper } from './mapping/maps-errors.js';
export { UpstreamErrorMapper } from './mapping/upstream-error.mapper.js';
export type {
  ErrorsModuleAsyncOptions,
  ErrorsModuleOptions,
} from './nest/errors/module-options.js';
export { ErrorsFilter } from './nest/errors/errors.filter.js';
export { ErrorsModule } from './nest/errors/errors.module.js';
export { handleError } from './nest/errors/handle-error.js';
export { ErrorsService } from './nest/errors/service/errors.service.js';
export type { HandledError } from './nest/errors/service/handled-errors.js';
export type {
  ErrorChain,
  ErrorsServiceMembers,
  ErrorsServiceWith,
  TypedError,
} from './nest/errors/service/service-types.js';
export { Throws } from './nest/errors/throws.js';
export type { NeedsDto } from './nest/needs/declared/dto.js';
export { NeedsValidationPipe } from './nest/needs/needs-validation.pipe.js';
export type { NeedsPipe } from './nest/needs/needs.decorators.js';
export { Needs, type NeedsNothing, type NeedsPart } from './nest/needs/needs.js';
export { NeedsModule } from './nest/needs/needs.module.js';
export type { NeedsModuleOptions, NeedsPipeOptions } from './nest/needs/declared/needs.options.js';
export type { ReturnsOptions } from './nest/returns/returned.js';
export { Returns, type ReturnsDecorator } from './nest/returns/returns.js';
export type { Language } from './words/language.js';
