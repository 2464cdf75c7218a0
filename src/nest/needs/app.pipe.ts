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
import { checkRequest, type Outcome } from '../../request/check-request.js';
import type { Scheme } from '../../scheme/scheme.js';
import { ERRORS_SETTINGS } from '../../failure/error-settings.js';
import { NeedsApp } from './needs-app.js';
import { optionsOfApp, optionsOfPipe } from './declared/needs.options.js';
import { isTicket } from './ticket.js';

const PARTS: Partial<Record<string, RequestPart>> = {
  body: 'body',
  query: 'query',
  param: 'params',
};
const NO_REQUEST = { headers: {} };

/** Lets the pipes of an application share their work, whether or not it has `NeedsModule`. */
const apps = new WeakMap<ApplicationConfig, NeedsApp>();

/** What one pipe has just produced, so that the next does not check it against the same scheme. */
const produced = new WeakMap<object, { scheme: Scheme<unknown>; by: AppPipe }>();

/** The base of our pipes. It finds its application, and writes that on the tickets that pass. */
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
      if (!value.app?.host) value.app = this.app();
      return value;
    }
    const scheme = this.schemeFor(metadata);
    return scheme && !this.isCheckedAlready(value, scheme)
      ? this.check(value, scheme, metadata)
      : value;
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

  private isCheckedAlready(value: unknown, scheme: Scheme<unknown>): boolean {
    const last = produced.get(value as object);
    return last?.scheme === scheme && last.by !== this;
  }

  private check(
    value: unknown,
    scheme: Scheme<unknown>,
    { type, data }: ArgumentMetadata,
  ): unknown {
    const app = this.app();
    const part = PARTS[type];
    const name = (part && data) || undefined;
    const outcome = checkRequest([app.checkFor({ part, name, scheme })], NO_REQUEST, {
      status: app.options.status,
      provide: app.providers.for(),
      inputs: [name === undefined ? value : { [name]: value }],
    });
    const finish = (settled: Outcome): unknown => {
      if (!settled.ok) throw app.answerable(settled.error);
      const [output] = settled.values;
      if (optionsOfPipe(this) && typeof output === 'object' && output !== null) {
        produced.set(output, { scheme, by: this });
      }
      return output;
    };
    return 'ok' in outcome ? finish(outcome) : outcome.then(finish);
  }

  private app(): NeedsApp {
    return (this.knownApp ??= this.findApp());
  }

  private findApp(): NeedsApp {
    const { config, modules, moduleRef } = this;
    if (!config || !modules || !moduleRef) return new NeedsApp(optionsOfPipe(this) ?? {});
    const hasErrorsModule = this.errorsSettings !== undefined;
    const host = { config, modules, moduleRef, hasErrorsModule };
    const app = apps.get(config) ?? new NeedsApp(optionsOfApp(config), host);
    apps.set(config, app);
    return app;
  }
}
