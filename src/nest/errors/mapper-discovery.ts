import { Inject, Injectable, type OnModuleInit, type Type } from '@nestjs/common';
import { DiscoveryService, ModuleRef, ModulesContainer } from '@nestjs/core';
import { ErrorMapperService, type MapError } from '../../mapping/error-mapper.service.js';
import type { ErrorMatch } from '../../mapping/error-match.js';
import { isMarked, mappersOf } from '../../mapping/maps-errors.js';
import { isSettled, isSingleton, type Provided } from '../internals/provider-settled.js';
import { ERRORS_OPTIONS, type ErrorsModuleOptions } from './module-options.js';

/** Registers the app's `@MapsErrors` providers, then the `mappers` option, so the app's own come first. */
@Injectable()
export class MapperDiscovery implements OnModuleInit {
  constructor(
    @Inject(ERRORS_OPTIONS) private readonly options: ErrorsModuleOptions,
    private readonly service: ErrorMapperService,
    private readonly discovery: DiscoveryService,
    private readonly moduleRef: ModuleRef,
    private readonly modules: ModulesContainer,
  ) {}

  async onModuleInit(): Promise<void> {
    const provided = [...this.discovery.getProviders(), ...this.discovery.getControllers()];
    const mappers = new Map(provided.flatMap(markedIn));
    for (const [mapper, marked] of mappers) this.register(mapper, marked);

    const atStart = new Set(this.modules.values());
    this.service.reserve(() => {
      if (this.modules.size === atStart.size) return [];
      const lazy = [...this.modules.values()].filter((module) => !atStart.has(module));
      return this.discovery.getProviders({}, lazy).filter(isSettled).flatMap(lazyMappersOf);
    });

    for (const listed of this.options.mappers ?? []) {
      const isClass = typeof listed === 'function';
      const isKnown = isClass
        ? [...mappers.values()].some((marked) => marked.constructor === listed)
        : mappers.has(listed);
      if (isKnown) continue;
      const marked = requireMarked(isClass ? listed.prototype : listed);
      const mapper = isClass ? await this.moduleRef.create(listed as Type<object>) : listed;
      mappers.set(mapper, marked);
      this.register(mapper, marked);
    }
  }

  private register(mapper: object, marked: object): void {
    for (const [match, map] of mappersOf(mapper, marked)) this.service.register(match, map);
  }
}

/** A provider if it is a mapper, and what has its marks: itself, or the class that it stands in for. */
function markedIn(provided: Provided): [mapper: object, marked: object][] {
  const { instance, token } = provided;
  const marked = [instance, (token as Type).prototype].find((it) => it && isMarked(Object(it)));
  if (!instance || !marked) return [];
  if (isSingleton(provided)) return [[instance, marked]];
  throw new TypeError(
    `ErrorsModule: the mapper ${provided.name} is request-scoped or transient, or injects a ` +
      'request-scoped provider. Move its @MapsErrors to a provider with the default scope.',
  );
}

/** It is too late to stop start-up, so a provider that is refused acts as a mapper that throws. */
function lazyMappersOf(provided: Provided): [ErrorMatch, MapError][] {
  try {
    return markedIn(provided).flatMap(([mapper, marked]) => mappersOf(mapper, marked));
  } catch (refusal) {
    const refuse = (): never => {
      throw refusal;
    };
    return [[() => true, refuse]];
  }
}

function requireMarked(mapper: object): object {
  if (isMarked(mapper)) return mapper;
  throw new TypeError(
    `ErrorsModule: ${mapper.constructor?.name} in "mappers" does not say which errors it maps. ` +
      'Mark its class or a method with @MapsErrors(...).',
  );
}
