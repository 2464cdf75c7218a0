// Relies on the `gqlOptions` of @nestjs/graphql's private `ResolversExplorerService`. The public
// option, `fieldResolverEnhancers`, is the app's to set, in an object that several apps may share.
import type { DiscoveryService } from '@nestjs/core';
import { checkMasking } from './masking-check.js';

/** Has Nest run filters on each `@ResolveField`, which it does not unless asked. */
export function filterFieldResolvers(discovery: DiscoveryService): void {
  const providers = discovery.getProviders();
  for (const { token, instance: options, host } of providers) {
    if (token !== 'GqlModuleOptions' || host?.name !== 'GraphQLModule') continue;
    const enhancers: string[] = options?.fieldResolverEnhancers ?? [];
    if (enhancers.includes('filters')) continue;
    const explorer = providers.find(
      (it) => it.host === host && it.name === 'ResolversExplorerService',
    )?.instance;
    const remedy = "Add fieldResolverEnhancers: ['filters'] to the options of GraphQLModule";
    checkMasking(explorer?.gqlOptions, "filter GraphQL's field resolvers", remedy);
    explorer.gqlOptions = { ...options, fieldResolverEnhancers: [...enhancers, 'filters'] };
  }
}
