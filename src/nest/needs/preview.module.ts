import { Inject, Logger, Module, type InjectionToken, type Type } from '@nestjs/common';
import {
  ApplicationConfig,
  InitializeOnPreviewAllowlist,
  ModuleRef,
  ModulesContainer,
} from '@nestjs/core';
import { catalogOf } from '../errors/catalog.controller.js';
import { ERRORS_OPTIONS, moduleSettingsOf, registryOf } from '../errors/module-options.js';
import { isPreview, previewed } from '../internals/preview.js';
import { documentRoutes } from '../openapi/document-routes.js';
import { attachSchemes } from './attach-schemes.js';
import { optionsOfApp } from './declared/needs.options.js';
import { NeedsValidationPipe } from './needs-validation.pipe.js';

/**
 * The module that documents the routes of a preview. `NeedsModule` itself is not made there, since
 * the factory of its options would run on providers that are not made either.
 */
export function previewModule(optionsToken: InjectionToken): Type {
  @Module({})
  class NeedsPreviewModule {
    constructor(
      @Inject(ModuleRef) moduleRef: ModuleRef,
      @Inject(ModulesContainer) modules: ModulesContainer,
      @Inject(ApplicationConfig) config: ApplicationConfig,
    ) {
      if (!isPreview(moduleRef)) return;
      attachSchemes(modules, new NeedsValidationPipe());
      documentRoutes(modules, () => {
        const options = optionsIn(modules, optionsToken, 'NeedsModule');
        const errors = optionsIn(modules, ERRORS_OPTIONS, 'ErrorsModule');
        return {
          options: { ...options, ...optionsOfApp(config) },
          errors: errors && moduleSettingsOf(errors),
          catalog: errors && catalogOf(errors, registryOf(errors), config),
        };
      });
    }
  }
  InitializeOnPreviewAllowlist.add(NeedsPreviewModule);
  return NeedsPreviewModule;
}

function optionsIn(
  modules: ModulesContainer,
  token: InjectionToken,
  owner: string,
): object | undefined {
  const provider = previewed(modules, token);
  if (provider && !provider.value) {
    new Logger('Needs').warn(
      `A preview runs no factory, so the OpenAPI document has the default options of ${owner}. ` +
        `Write ${owner}.forRoot(options) to have yours.`,
    );
  }
  return provider && (provider.value ?? {});
}
