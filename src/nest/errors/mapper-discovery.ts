import { Inject, Injectable, type OnModuleInit, type Type } from '@nestjs/common';
import { DiscoveryService, ModuleRef } from '@nestjs/core';
import { ErrorMapperService } from '../../mapping/error-mapper.service.js';
import { isMarked, mappersOf } from '../../mapping/maps-errors.js';
import { ERRORS_OPTIONS, type ErrorsModuleOptions } from './errors-options.js';

/** Registers the app's `@MapsErrors` providers, then the `mappers` option, so the app's own come first. */
@Injectable()
export class MapperDiscovery implements OnModuleInit {
  constructor(
    @Inject(ERRORS_OPTIONS) private readonly options: ErrorsModuleOptions,
    private readonly service: ErrorMapperService,
    private readonly discovery: DiscoveryService,
    private readonly moduleRef: ModuleRef,
  ) {}

  async onModuleInit(): Promise<void> {
    const mappers = new Set(this.markedProviders());
    for (const listed of this.options.mappers ?? []) {
      if (typeof listed !== 'function') mappers.add(checked(listed));
      else if (![...mappers].some((mapper) => mapper.constructor === listed)) {
        checked(listed.prototype);
        mappers.add(await this.moduleRef.create(listed as Type<object>));
      }
    }
    for (const mapper of mappers) {
      for (const [match, map] of mappersOf(mapper)) this.service.register(match, map);
    }
  }

  private markedProviders(): object[] {
    const wrappers = [...this.discovery.getProviders(), ...this.discovery.getControllers()];
    const marked = wrappers.filter(({ instance }) => instance && isMarked(Object(instance)));
    const scoped = marked.find((it) => it.isTransient || !it.isDependencyTreeStatic());
    if (!scoped) return marked.map(({ instance }) => instance);
    throw new TypeError(
      `ErrorsModule: the mapper ${scoped.name} is request-scoped or transient, or injects a ` +
        'request-scoped provider. Move its @MapsErrors to a provider with the default scope.',
    );
  }
}

function checked(mapper: object): object {
  if (isMarked(mapper)) return mapper;
  throw new TypeError(
    `ErrorsModule: ${mapper.constructor?.name} in "mappers" does not say which errors it maps. ` +
      'Mark its class or a method with @MapsErrors(...).',
  );
}
