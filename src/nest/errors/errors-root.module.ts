import {
  Module,
  type DynamicModule,
  type ModuleMetadata,
  type NestModule,
  type Provider,
} from '@nestjs/common';
import { ApplicationConfig, DiscoveryModule, ModulesContainer } from '@nestjs/core';
import { ErrorRegistry } from '../../errors/registry/error-registry.js';
import { Catalog } from '../../failure/catalog.js';
import { ErrorPipeline } from '../../failure/error-pipeline.js';
import { ERRORS_SETTINGS, type ErrorSettings } from '../../failure/error-settings.js';
import { ErrorMapperService } from '../../mapping/error-mapper.service.js';
import { catalogController, catalogOf } from './catalog.controller.js';
import { ERRORS_OPTIONS, moduleSettingsOf, registryOf } from './module-options.js';
import { ErrorsFilter } from './errors.filter.js';
import { MapperDiscovery } from './mapper-discovery.js';
import { MessageHandlers } from './message-handlers.js';
import { nestLog } from './service/nest-log.js';
import { ReturnedErrors } from './returned-errors.js';
import { ErrorsService, serviceOf } from './service/errors.service.js';
import { HandledErrors } from './service/handled-errors.js';

@Module({})
class ErrorsRootModule implements NestModule {
  constructor(
    config: ApplicationConfig,
    filter: ErrorsFilter,
    private readonly returnedErrors: ReturnedErrors,
    private readonly messageHandlers: MessageHandlers,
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
    this.messageHandlers.filterFieldResolvers();
  }
}

/**
 * Adds the catalogue's controller, whose path an async factory may give. Nest makes a module's
 * controllers after its providers, so this is in time for it to be an ordinary one.
 */
const CATALOG_ROUTES: Provider = {
  provide: Symbol('CATALOG_ROUTES'),
  inject: [ModulesContainer, Catalog],
  useFactory: (modules: ModulesContainer, catalog?: Catalog) => {
    const root = [...modules.values()].find(({ metatype }) => metatype === ErrorsRootModule);
    if (catalog) root?.addController(catalogController(catalog));
  },
};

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
      provide: Catalog,
      useFactory: catalogOf,
      inject: [ERRORS_OPTIONS, ErrorRegistry, ApplicationConfig],
    },
    {
      provide: ErrorPipeline,
      useFactory: (
        settings: ErrorSettings,
        mapper: ErrorMapperService,
        registry: ErrorRegistry,
        catalog?: Catalog,
      ) => new ErrorPipeline(settings, mapper, registry, nestLog(), catalog),
      inject: [ERRORS_SETTINGS, ErrorMapperService, ErrorRegistry, Catalog],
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
    providers: [
      options,
      ...shared,
      CATALOG_ROUTES,
      MapperDiscovery,
      MessageHandlers,
      ReturnedErrors,
    ],
    exports: shared,
  };
}
