import {
  Module,
  type DynamicModule,
  type ModuleMetadata,
  type NestModule,
  type Provider,
} from '@nestjs/common';
import { ApplicationConfig, DiscoveryModule } from '@nestjs/core';
import { ErrorRegistry } from '../../errors/registry/error-registry.js';
import { ErrorPipeline } from '../../http/error-pipeline.js';
import type { ErrorSettings } from '../../http/error-settings.js';
import { ErrorMapperService } from '../../mapping/error-mapper.service.js';
import { ERRORS_OPTIONS, moduleSettingsOf, registryOf } from './errors-options.js';
import { ERRORS_SETTINGS } from './errors-settings.js';
import { ErrorsFilter } from './errors.filter.js';
import { MapperDiscovery } from './mapper-discovery.js';
import { nestLog } from './nest-log.js';
import { ReturnedErrors } from './returned-errors.js';
import { ErrorsService, serviceOf } from './service/errors.service.js';
import { HandledErrors } from './service/handled-errors.js';

@Module({})
class ErrorsRootModule implements NestModule {
  constructor(
    config: ApplicationConfig,
    filter: ErrorsFilter,
    private readonly returnedErrors: ReturnedErrors,
  ) {
    const filters = config.getGlobalFilters();
    if (filters.some((other) => other instanceof ErrorsFilter)) {
      throw new TypeError(
        'ErrorsModule is set up twice. Keep forRoot in the root module, and use forFeature elsewhere.',
      );
    }
    // Nest tries global filters from last to first. As an APP_FILTER, this would beat the app's own.
    filters.unshift(filter);
  }

  /** The one hook that Nest calls after `app.useGlobalInterceptors()` and before it builds routes. */
  configure(): void {
    this.returnedErrors.attach();
  }
}

/** The part of `ErrorsModule` that an app has once, given the provider of its options. */
export function errorsRootModule(
  options: Provider,
  imports: ModuleMetadata['imports'] = [],
): DynamicModule {
  const shared: Provider[] = [
    { provide: ERRORS_SETTINGS, useFactory: moduleSettingsOf, inject: [ERRORS_OPTIONS] },
    // It waits for the settings, because making those checks the options.
    { provide: ErrorRegistry, useFactory: registryOf, inject: [ERRORS_OPTIONS, ERRORS_SETTINGS] },
    {
      provide: ErrorPipeline,
      useFactory: (settings: ErrorSettings, mapper: ErrorMapperService, registry: ErrorRegistry) =>
        new ErrorPipeline(settings, mapper, registry, nestLog()),
      inject: [ERRORS_SETTINGS, ErrorMapperService, ErrorRegistry],
    },
    {
      provide: ErrorsService,
      useFactory: serviceOf,
      inject: [ERRORS_OPTIONS, ERRORS_SETTINGS, HandledErrors],
    },
    HandledErrors,
    ErrorMapperService,
    ErrorsFilter,
  ];
  return {
    module: ErrorsRootModule,
    global: true,
    imports: [DiscoveryModule, ...imports],
    providers: [options, ...shared, MapperDiscovery, ReturnedErrors],
    exports: shared,
  };
}
