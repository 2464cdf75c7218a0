import { Module, type DynamicModule, type ModuleMetadata, type Provider } from '@nestjs/common';
import {
  ApplicationConfig,
  DiscoveryModule,
  DiscoveryService,
  HttpAdapterHost,
  ModulesContainer,
} from '@nestjs/core';
import { ErrorRegistry } from '../../errors/registry/error-registry.js';
import { Catalog } from '../../failure/catalog.js';
import { ErrorPipeline } from '../../failure/error-pipeline.js';
import type { ErrorSettings } from '../../failure/error-settings.js';
import { ErrorMapperService } from '../../mapping/error-mapper.service.js';
import { checkAdapterExceptions, unwrapAdapterException } from '../internals/adapter-exceptions.js';
import { isUnwatched, watchResults } from '../internals/adapter-reply.js';
import { addLastFilter } from '../internals/global-filters.js';
import { filterFieldResolvers } from '../internals/graphql-field-filters.js';
import { interceptHandlers } from '../internals/handler-interceptors.js';
import { addController } from '../internals/late-controller.js';
import { isMessageHandler } from '../internals/message-handlers.js';
import { catalogController, catalogOf } from './catalog.controller.js';
import { ERRORS_OPTIONS, moduleSettingsOf, registryOf } from './module-options.js';
import { ErrorsFilter } from './errors.filter.js';
import { MapperDiscovery } from './mapper-discovery.js';
import { nestLog } from './service/nest-log.js';
import { ReturnedErrorInterceptor, throwIfError } from './returned-error.interceptor.js';
import { ErrorsService, serviceOf } from './service/errors.service.js';
import { HandledErrors } from './service/handled-errors.js';
import { ERRORS_SETTINGS } from './service/settings-token.js';

/** Leads every error of an app to the filter, returned ones too. */
@Module({})
class ErrorsRootModule {
  private readonly interceptor = new ReturnedErrorInterceptor(true);

  constructor(
    private readonly config: ApplicationConfig,
    private readonly discovery: DiscoveryService,
    private readonly adapterHost: HttpAdapterHost,
    filter: ErrorsFilter,
  ) {
    if (config.getGlobalFilters().some((other) => other instanceof ErrorsFilter)) {
      throw new TypeError(
        'ErrorsModule is set up twice. Keep forRoot in the root module, and use forFeature elsewhere.',
      );
    }
    addLastFilter(config, filter);
    // No hook runs before a microservice or a gateway binds its handlers.
    const owners = [...discovery.getControllers(), ...discovery.getProviders()];
    interceptHandlers(owners, this.interceptor, isMessageHandler);
  }

  /** The one hook that Nest calls after `app.useGlobalInterceptors()` and before it builds routes. */
  configure(): void {
    checkAdapterExceptions(this.adapterHost.httpAdapter);
    watchResults(this.adapterHost.httpAdapter, throwIfError);
    interceptHandlers(this.discovery.getControllers(), this.interceptor, (owner, method) =>
      isUnwatched(this.config, owner, method),
    );
    filterFieldResolvers(this.discovery);
  }
}

const CATALOG_ROUTES: Provider = {
  provide: Symbol('CATALOG_ROUTES'),
  inject: [ModulesContainer, ERRORS_SETTINGS, Catalog],
  useFactory: (modules: ModulesContainer, settings: ErrorSettings, catalog?: Catalog) =>
    catalog && addController(modules, ErrorsRootModule, catalogController(catalog, settings)),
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
      useFactory: (settings, mapper, registry, catalog) =>
        new ErrorPipeline(settings, mapper, registry, nestLog(), catalog, unwrapAdapterException),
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
    providers: [options, ...shared, CATALOG_ROUTES, MapperDiscovery],
    exports: shared,
  };
}
