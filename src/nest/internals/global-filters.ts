// Relies on `getGlobalFilters()` giving Nest's own list, which it tries from last to first. The public
// ways, `APP_FILTER` and `useGlobalFilters`, add at the end, where ours would beat the app's own.
import type { ExceptionFilter } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { checkMasking } from './masking-check.js';

/** Adds a global filter that every other one comes before. */
export function addLastFilter(config: ApplicationConfig, filter: ExceptionFilter): void {
  config.getGlobalFilters().unshift(filter);
  checkMasking(config.getGlobalFilters()[0] === filter, 'install its filter');
}
