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
import { Catalog } from '../../failure/catalog.js';
import type { ModuleSettings } from '../errors/module-options.js';
import { ERRORS_SETTINGS } from '../errors/service/settings-token.js';
import { handlersIn } from '../internals/route-arguments.js';
import { documentRoutes } from '../openapi/document-routes.js';
import { attachReturns } from '../returns/attach-returns.js';
import { attachSchemes } from './attach-schemes.js';
import { watchBodies } from './body-watch.js';
import {
  optionsOfApp,
  PIPE_OPTIONS,
  pipeOptionsOf,
  type NeedsModuleOptions,
} from './declared/needs.options.js';
import { leaveBodiesUnparsed } from './unparsed-bodies.js';
import { NeedsValidationPipe } from './needs-validation.pipe.js';
import { previewModule } from './preview.module.js';
import { refuseNestedDtos } from './startup/nested-dtos.js';
import { requireSchemes } from './startup/require-schemes.js';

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
  imports: [previewModule(MODULE_OPTIONS_TOKEN)],
  providers: [
    { provide: PIPE_OPTIONS, inject: [MODULE_OPTIONS_TOKEN], useFactory: pipeOptionsOf },
    NeedsValidationPipe,
    { provide: APP_PIPE, useExisting: NeedsValidationPipe },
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
    @Inject(NeedsValidationPipe) pipe: NeedsValidationPipe,
    @Optional() @Inject(ERRORS_SETTINGS) errorSettings?: unknown,
    @Optional() @Inject(Catalog) private readonly catalog?: unknown,
  ) {
    super();
    // Nest builds its routes before any lifecycle hook runs.
    attachSchemes(modules, pipe);
    attachReturns(modules, options?.returns);
    documentRoutes(modules, () => ({
      options: { ...options, ...optionsOfApp(config) },
      errors: errorSettings as ModuleSettings | undefined,
      catalog: catalog as Catalog | undefined,
    }));
  }

  /** Nest calls this before it adds the routes. */
  configure(): void {
    const { httpAdapter } = this.adapterHost;
    if (httpAdapter) leaveBodiesUnparsed(httpAdapter, this.modules);
  }

  /** Watches the encoding of bodies, and enforces `requireSchemes`. */
  async onModuleInit(): Promise<void> {
    const { httpAdapter } = this.adapterHost;
    if (httpAdapter) watchBodies(httpAdapter);
    if (this.catalog instanceof Catalog) {
      this.catalog.validationStatus = optionsOfApp(this.config).status ?? 400;
    }
    const handlers = [...handlersIn(this.modules)].map(([handler]) => handler);
    const scoped = this.config.getGlobalRequestPipes().map(({ metatype }) => metatype);
    const globalPipes = [...this.config.getGlobalPipes(), ...scoped];
    for (const handler of handlers) await refuseNestedDtos(handler, globalPipes);
    requireSchemes(this.options?.requireSchemes ?? 'warn', handlers, globalPipes);
  }
}
