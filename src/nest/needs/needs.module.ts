import {
  ConfigurableModuleBuilder,
  Inject,
  Module,
  Optional,
  type ConfigurableModuleAsyncOptions,
  type DynamicModule,
  type OnModuleInit,
} from '@nestjs/common';
import { APP_PIPE, ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import type { ErrorSettings } from '../../http/error-settings.js';
import { schemeOf } from '../../scheme/scheme.js';
import { ERRORS_SETTINGS } from '../errors/errors-settings.js';
import { documentRoutes } from '../openapi/document-routes.js';
import { AppPipe } from './app.pipe.js';
import { watchBodies } from './body-watch.js';
import { declarationsOf } from './declarations.js';
import { NeedsValidationPipe } from './needs-validation.pipe.js';
import {
  optionsOfApp,
  PIPE_OPTIONS,
  pipeOptionsOf,
  type NeedsModuleOptions,
} from './needs.options.js';
import { handlersIn, routeByTicket } from './route-arguments.js';
import { requireSchemes } from './startup-checks.js';
import { redeemTicket } from './ticket.js';

const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } =
  new ConfigurableModuleBuilder<NeedsModuleOptions>({ moduleName: 'Needs' })
    .setClassMethodName('forRoot')
    .build();

/**
 * Sets the application's scheme options, registers `NeedsValidationPipe` globally, and has each
 * route answer for its body, query, params and headers in one reply. It also shows schemes and
 * `@Throws` to Swagger. Import it once.
 */
@Module({
  providers: [
    { provide: PIPE_OPTIONS, inject: [MODULE_OPTIONS_TOKEN], useFactory: pipeOptionsOf },
    { provide: APP_PIPE, useClass: NeedsValidationPipe },
  ],
})
export class NeedsModule extends ConfigurableModuleClass implements OnModuleInit {
  /** Registers the module with these options. */
  static override forRoot(options: NeedsModuleOptions = {}): DynamicModule {
    return super.forRoot(options);
  }

  /** Registers the module with options from `useFactory`, `useClass` or `useExisting`. */
  static override forRootAsync(
    options: ConfigurableModuleAsyncOptions<NeedsModuleOptions>,
  ): DynamicModule {
    return super.forRootAsync(options);
  }

  constructor(
    @Inject(MODULE_OPTIONS_TOKEN) private readonly options: NeedsModuleOptions | undefined,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(HttpAdapterHost) private readonly adapterHost: HttpAdapterHost,
    @Optional() @Inject(ERRORS_SETTINGS) errorSettings?: unknown,
  ) {
    super();
    // Nest builds its routes before any lifecycle hook runs.
    showRequestsToSchemes(modules);
    documentRoutes(modules, () => ({
      options: { ...options, ...optionsOfApp(config) },
      errors: errorSettings as ErrorSettings<unknown> | undefined,
    }));
  }

  /** Watches the encoding of bodies, and enforces `requireSchemes`. */
  onModuleInit(): void {
    const { httpAdapter } = this.adapterHost;
    if (httpAdapter) watchBodies(httpAdapter);
    if (!this.options?.requireSchemes) return;
    for (const [handler] of handlersIn(this.modules)) {
      requireSchemes(handler, this.config.getGlobalPipes());
    }
  }
}

/** Has every HTTP parameter with a scheme come by ticket, as those of `@Needs` already do. */
function showRequestsToSchemes(modules: ModulesContainer): void {
  for (const [handler] of handlersIn(modules)) {
    if (!handler.isHttp) continue;
    for (const { part, parameter } of declarationsOf(handler)) {
      if (!part || parameter.issuer) continue;
      // For an app that shares the controller and has no global pipe to sign the ticket.
      const signer = parameter.pipes.find((pipe) => schemeOf(pipe)) ?? AppPipe;
      routeByTicket(handler, parameter, [signer, redeemTicket]);
    }
  }
}
