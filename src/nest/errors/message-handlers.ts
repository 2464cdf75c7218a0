import { Injectable } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { interceptReturnedErrors, RPC_KIND } from './returned-error.interceptor.js';

// What the optional packages write on a handler. The ecosystem tests hold these to both majors.
const HANDLER_KEYS = [RPC_KIND, 'websockets:message_mapping', 'graphql:resolver_type'];

/** The part of @nestjs/graphql that reads `fieldResolverEnhancers`. */
interface ResolversExplorer {
  gqlOptions: { readonly fieldResolverEnhancers?: readonly string[] };
}

/** Leads the errors of resolvers, message handlers and gateways to the filter, returned ones too. */
@Injectable()
export class MessageHandlers {
  // No hook runs before a microservice or a gateway binds its handlers.
  constructor(private readonly discovery: DiscoveryService) {
    interceptReturnedErrors(
      [...discovery.getControllers(), ...discovery.getProviders()],
      (owner, method) =>
        HANDLER_KEYS.some((key) => Reflect.hasMetadata(key, owner.prototype[method])),
    );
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
