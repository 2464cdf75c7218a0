import {
  Inject,
  Injectable,
  Optional,
  type ArgumentMetadata,
  type OnModuleInit,
  type PipeTransform,
} from '@nestjs/common';
import { ApplicationConfig, ModuleRef, ModulesContainer } from '@nestjs/core';
import type { RequestPart } from '../../errors/issue.js';
import type { Scheme } from '../../scheme/scheme.js';
import { ERRORS_SETTINGS } from '../errors/service/settings-token.js';
import { optionsOfApp, optionsOfPipe } from './declared/needs.options.js';
import { NeedsApp } from './needs-app.js';
import { isTicket } from './ticket.js';

const PARTS_BY_TYPE: Partial<Record<string, RequestPart>> = {
  body: 'body',
  query: 'query',
  param: 'params',
};

/** Lets the pipes of an application share their work, whether or not it has `NeedsModule`. */
const apps = new WeakMap<ApplicationConfig, NeedsApp>();

/** What one pipe has just produced, so that the next does not check it against the same scheme. */
const produced = new WeakMap<object, { scheme: Scheme<unknown>; by: AppPipe }>();

/** The base of our pipes. It finds its application, and signs the tickets that pass. */
@Injectable()
export class AppPipe implements PipeTransform, OnModuleInit {
  // Properties, so that each subclass has its constructor to itself. `new` leaves them unset.
  @Inject(ApplicationConfig) private readonly config?: ApplicationConfig;
  @Inject(ModulesContainer) private readonly modules?: ModulesContainer;
  @Inject(ModuleRef) private readonly moduleRef?: ModuleRef;
  @Optional() @Inject(ERRORS_SETTINGS) private readonly errorsSettings?: unknown;
  private knownApp?: NeedsApp;

  /** Prepares the application's routes, once its global pipes are all in place. */
  onModuleInit(): void {
    this.app().start();
  }

  /** Gives the checked and converted value, or a promise of it if a mutator may wait. */
  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    if (isTicket(value)) {
      // A pipe that Nest made knows more than one made by hand, so it has the last word.
      if (this.isInjected() || !value.checker) value.checker = this.app().checkerOfRoute(value);
      return value;
    }
    const scheme = this.schemeFor(metadata);
    const last = produced.get(value as object);
    if (!scheme || (last?.scheme === scheme && last.by !== this)) return value;
    const part = PARTS_BY_TYPE[metadata.type];
    // A cookie comes as a custom decorator's value, whose data may be of any type.
    const name = (typeof metadata.data === 'string' && metadata.data) || undefined;
    const output = this.app().checkerOfValue({ part, name, scheme }).checkValue(value);
    return output instanceof Promise
      ? output.then((it) => this.noted(it, scheme))
      : this.noted(output, scheme);
  }

  /** @internal Makes another pipe of this application, where Nest has not. */
  twin(): AppPipe {
    const { config, modules, moduleRef, errorsSettings } = this;
    return Object.assign(new AppPipe(), { config, modules, moduleRef, errorsSettings });
  }

  /** @internal Whether Nest made this pipe, which has then checked the app at start-up. */
  protected isInjected(): boolean {
    return this.config !== undefined;
  }

  /** @internal The scheme that this pipe holds a value to. */
  protected schemeFor(_metadata: ArgumentMetadata): Scheme<unknown> | undefined {
    return undefined;
  }

  private noted(output: unknown, scheme: Scheme<unknown>): unknown {
    if (optionsOfPipe(this) && typeof output === 'object' && output !== null) {
      produced.set(output, { scheme, by: this });
    }
    return output;
  }

  private app(): NeedsApp {
    return (this.knownApp ??= this.findApp());
  }

  private findApp(): NeedsApp {
    const { config, modules, moduleRef } = this;
    if (!config || !modules || !moduleRef) return new NeedsApp(optionsOfPipe(this) ?? {});
    const hasErrorsModule = this.errorsSettings !== undefined;
    const injected = { config, modules, moduleRef, hasErrorsModule };
    const app = apps.get(config) ?? new NeedsApp(optionsOfApp(config), injected);
    apps.set(config, app);
    return app;
  }
}
