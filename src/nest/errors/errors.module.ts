import { Inject, Module, Optional, type DynamicModule, type Provider } from '@nestjs/common';
import type { ErrorConstructorLike } from '../../errors/tools/create-error.js';
import { ErrorRegistry } from '../../errors/registry/error-registry.js';
import { areClasses } from '../../failure/registry-table.js';
import { WHY_UNDEFINED } from '../../mapping/error-match.js';
import {
  ERRORS_OPTIONS,
  type ErrorsModuleAsyncOptions,
  type ErrorsModuleOptions,
} from './module-options.js';
import { errorsRootModule } from './errors-root.module.js';
import { ERRORS_SETTINGS } from './service/settings-token.js';

/** Answers every error of an app in the client's format. Import `forRoot` once; it is global. */
@Module({})
export class ErrorsModule {
  /** @internal */
  constructor(@Optional() @Inject(ERRORS_SETTINGS) settings?: unknown) {
    if (settings) return;
    throw new TypeError(
      'ErrorsModule needs ErrorsModule.forRoot() in the imports of the root module.',
    );
  }

  /** Sets the module up. A bad or unknown option fails at start-up. */
  static forRoot(options: ErrorsModuleOptions = {}): DynamicModule {
    const root = errorsRootModule({ provide: ERRORS_OPTIONS, useValue: options });
    return { module: ErrorsModule, imports: [root] };
  }

  /** Sets the module up with options that other providers help to make. */
  static forRootAsync(options: ErrorsModuleAsyncOptions): DynamicModule {
    if (typeof options?.useFactory !== 'function') {
      throw new TypeError('ErrorsModule.forRootAsync: pass { useFactory, inject?, imports? }.');
    }
    const { useFactory, inject, imports, ...rest } = options;
    const [stray] = Object.keys(rest);
    if (stray) {
      throw new TypeError(
        `ErrorsModule.forRootAsync: unknown option "${stray}". It takes useFactory, inject and ` +
          "imports; return the module's options from useFactory.",
      );
    }
    const root = errorsRootModule({ provide: ERRORS_OPTIONS, useFactory, inject }, imports);
    return { module: ErrorsModule, imports: [root] };
  }

  /** Registers a feature's error classes in the app's `ErrorRegistry`. */
  static forFeature(classes: readonly ErrorConstructorLike[]): DynamicModule {
    if (!areClasses(classes)) {
      throw new TypeError(
        `ErrorsModule.forFeature: pass a list of error classes. ${WHY_UNDEFINED}`,
      );
    }
    const registration: Provider = {
      provide: Symbol('ERRORS_FEATURE'),
      // Optional, so that the constructor is what reports a missing forRoot.
      inject: [{ token: ErrorRegistry, optional: true }],
      useFactory: (registry?: ErrorRegistry) => {
        for (const errorClass of classes) registry?.register(errorClass);
        return classes;
      },
    };
    return { module: ErrorsModule, providers: [registration] };
  }
}
