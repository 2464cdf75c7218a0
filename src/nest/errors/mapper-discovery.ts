import { Inject, Injectable, type OnModuleInit, type Type } from '@nestjs/common';
import { DiscoveryService, ModuleRef } from '@nestjs/core';
import { ErrorMapperService } from '../../mapping/error-mapper.service.js';
import { isMarked, mappersOf } from '../../mapping/maps-errors.js';
import { ERRORS_OPTIONS, type ErrorsModuleOptions } from './module-options.js';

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
    const mappers = new Map(this.markedProviders());
    for (const listed of this.options.mappers ?? []) {
      if (typeof listed !== 'function') mappers.set(listed, requireMarked(listed));
      else if (![...mappers.values()].some((marked) => marked.constructor === listed)) {
        const marked = requireMarked(listed.prototype);
        mappers.set(await this.moduleRef.create(listed as Type<object>), marked);
      }
    }
    for (const [mapper, marked] of mappers) {
      for (const [match, map] of mappersOf(mapper, marked)) this.service.register(match, map);
    }
  }

  /** Each mapper, and what has its marks: itself, or the class that it stands in for in a test. */
  private markedProviders(): [mapper: object, marked: object][] {
    const wrappers = [...this.discovery.getProviders(), ...this.discovery.getControllers()];
    return wrappers.flatMap((wrapper): [object, object][] => {
      const { instance, token } = wrapper;
      const marked = [instance, (token as Type).prototype].find((it) => it && isMarked(Object(it)));
      if (!instance || !marked) return [];
      if (!wrapper.isTransient && wrapper.isDependencyTreeStatic()) return [[instance, marked]];
      throw new TypeError(
        `ErrorsModule: the mapper ${wrapper.name} is request-scoped or transient, or injects a ` +
          'request-scoped provider. Move its @MapsErrors to a provider with the default scope.',
      );
    });
  }
}

function requireMarked(mapper: object): object {
  if (isMarked(mapper)) return mapper;
  throw new TypeError(
    `ErrorsModule: ${mapper.constructor?.name} in "mappers" does not say which errors it maps. ` +
      'Mark its class or a method with @MapsErrors(...).',
  );
}
