import 'reflect-metadata';
import { ApolloDriver } from '@nestjs/apollo';
import { DiscoveryService } from '@nestjs/core';
import { GraphQLModule, Query, Resolver } from '@nestjs/graphql';
import { ErrorsModule } from 'nestjs-needs';
import { startApp } from '../e2e/app.js';

@Resolver()
class Greetings {
  @Query(() => String)
  hello() {
    return 'hello';
  }
}

function start(change, options = {}) {
  const server = GraphQLModule.forRoot({
    driver: ApolloDriver,
    autoSchemaFile: true,
    playground: false,
    ...options,
  });
  const metadata = { imports: [ErrorsModule.forRoot(), server], providers: [Greetings] };
  return startApp('express', metadata, (app) => {
    const providers = app.get(DiscoveryService).getProviders();
    change(providers.find(({ name }) => name === 'ResolversExplorerService'));
  });
}

describe('if @nestjs/graphql has moved what filters field resolvers', () => {
  const rename = (explorer) => void (explorer.name = 'Renamed');

  it.each([
    ['the class', rename],
    ['its options', (explorer) => delete explorer.instance.gqlOptions],
  ])('start-up stops (%s)', async (_, change) => {
    await expect(start(change)).rejects.toThrow(
      /cannot filter GraphQL's field resolvers.* Add fieldResolverEnhancers: \['filters'\]/,
    );
  });

  it('the app starts once it asks for the filters itself', async () => {
    const app = await start(rename, { fieldResolverEnhancers: ['filters'] });
    expect(app.getHttpServer().listening).toBe(true);
    await app.close();
  });
});
