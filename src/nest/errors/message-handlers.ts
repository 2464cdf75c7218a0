import {
  Inject,
  Injectable,
  Optional,
  UseInterceptors,
  type ArgumentsHost,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import { DiscoveryService, MetadataScanner } from '@nestjs/core';
import { map, type Observable } from 'rxjs';
import { isFields } from '../../errors/properties.js';
import { ERRORS_SETTINGS } from './errors-settings.js';
import { throwIfError } from './returned-errors.js';

// What the optional packages write on a handler. The ecosystem tests hold these to both majors.
const RPC_KIND = 'microservices:handler_type';
const RPC_EVENT = 2;
const HANDLER_KEYS = [RPC_KIND, 'websockets:message_mapping', 'graphql:resolver_type'];

/** The part of @nestjs/graphql that reads `fieldResolverEnhancers`. */
interface ResolversExplorer {
  gqlOptions: { readonly fieldResolverEnhancers?: readonly string[] };
}

/** The contexts of events, since a filter is not told which handler failed. */
const events = new WeakSet<object>();

/** Whether a microservice is handling an event, which gets no reply. */
export function isEvent(host: ArgumentsHost): boolean {
  return events.has(host.getArgByIndex(1));
}

/** Handler metadata is process-wide, so this does nothing in an app that has no `ErrorsModule`. */
@Injectable()
class MessageInterceptor implements NestInterceptor {
  constructor(@Optional() @Inject(ERRORS_SETTINGS) private readonly isActive?: unknown) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (!this.isActive) return next.handle();
    const rpcContext: unknown = context.getArgByIndex(1);
    const kind: unknown = Reflect.getMetadata(RPC_KIND, context.getHandler());
    if (kind === RPC_EVENT && isFields(rpcContext)) events.add(rpcContext);
    return next.handle().pipe(map(throwIfError));
  }
}

/** Leads the errors of resolvers, message handlers and gateways to the filter, returned ones too. */
@Injectable()
export class MessageHandlers {
  // No hook runs before a microservice or a gateway binds its handlers.
  constructor(
    private readonly discovery: DiscoveryService,
    scanner: MetadataScanner,
  ) {
    const useValue = new MessageInterceptor(true);
    for (const { metatype, host } of [...discovery.getControllers(), ...discovery.getProviders()]) {
      const prototype = metatype?.prototype;
      for (const name of prototype ? scanner.getAllMethodNames(prototype) : []) {
        const value: object = prototype[name];
        if (!HANDLER_KEYS.some((key) => Reflect.hasMetadata(key, value))) continue;
        host?.addInjectable({ provide: MessageInterceptor, useValue }, 'interceptor');
        const own: unknown[] = Reflect.getMetadata(INTERCEPTORS_METADATA, value) ?? [];
        if (own.includes(MessageInterceptor)) continue;
        // Added last, it is the innermost.
        UseInterceptors(MessageInterceptor)(prototype, name, { value });
      }
    }
  }

  /** Nest runs no filter on a `@ResolveField` unless asked, and its errors would go out unmasked. */
  filterFieldResolvers(): void {
    for (const { name, instance } of this.discovery.getProviders()) {
      if (name !== 'ResolversExplorerService' || !instance?.gqlOptions) continue;
      const explorer: ResolversExplorer = instance;
      const fieldResolverEnhancers = [
        ...(explorer.gqlOptions.fieldResolverEnhancers ?? []),
        'filters',
      ];
      // A copy, since apps may share the options.
      explorer.gqlOptions = { ...explorer.gqlOptions, fieldResolverEnhancers };
    }
  }
}
