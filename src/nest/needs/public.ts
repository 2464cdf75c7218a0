export { Throws } from '../openapi/throws.js';
export type { NeedsDto } from './declared/dto.js';
export { NeedsValidationPipe } from './needs-validation.pipe.js';
export type { NeedsPipe } from './needs.decorators.js';
export { Needs, type NeedsNothing, type NeedsPart } from './needs.js';
export { NeedsModule } from './needs.module.js';
export type { NeedsModuleOptions, NeedsPipeOptions } from './declared/needs.options.js';
