import {
  Logger,
  StreamableFile,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type OnModuleInit,
} from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { serializerFor } from '../../compiler/serializer.js';
import type { Node } from '../../compiler/tree/tree.js';
import { pointerOf, type Issue } from '../../errors/issue.js';
import { throwIfError } from '../errors/returned-error.interceptor.js';
import { requireStrippable } from './require-strippable.js';

/** What becomes of a reply that does not fit: a 500, or a warning and a reply without the misfit. */
export type MisfitPolicy = 'fail' | 'log';

/** A recursive scheme has no end of places. */
const MOST_PLACES_LOGGED = 1000;
const STREAM: Issue = {
  code: 'invalid-value',
  path: [],
  message: 'expected a value, not a stream',
};

/** Strips a route's result. Each `@Returns` makes a subclass that knows its route. */
export abstract class ReturnsInterceptor implements NestInterceptor, OnModuleInit {
  /** Tells `ErrorsModule` that this route needs no interceptor of its own. */
  static readonly '~throwsErrors' = true;
  protected abstract readonly route: { prototype: object; method: string; tree: Node };
  private serializer?: ReturnType<typeof serializerFor>;
  private readonly logged = new Set<string>();

  constructor(private readonly policy: MisfitPolicy = 'fail') {}

  onModuleInit(): void {
    const { prototype, method, tree } = this.route;
    requireStrippable(prototype, method, tree);
    this.serializer ??= serializerFor(tree);
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next.handle().pipe(map((result) => this.strip(throwIfError(result), context)));
  }

  private strip(result: unknown, context: ExecutionContext): unknown {
    this.serializer ??= serializerFor(this.route.tree);
    const { value, misfits } = isStream(result)
      ? { value: undefined, misfits: [STREAM] }
      : this.serializer(result);
    if (misfits.length === 0) return value;
    const route = `${context.getClass().name}.${this.route.method}`;
    const report = (places: string[]): string =>
      `The reply of ${route} does not fit its @Returns. ${places.join('; ')}`;
    // A plain Error, which every filter masks and logs.
    if (this.policy === 'fail' || value === undefined) throw new Error(report(placesOf(misfits)));
    const fresh = placesOf(misfits).filter((place) => this.isFirst(`${route} ${place}`));
    if (fresh.length > 0) new Logger('Needs').warn(report(fresh));
    return value;
  }

  private isFirst(place: string): boolean {
    const { size } = this.logged;
    return size < MOST_PLACES_LOGGED && this.logged.add(place).size > size;
  }
}

/** It would pass for an object with no keys. */
function isStream(result: unknown): boolean {
  return (
    result instanceof StreamableFile ||
    (typeof result === 'object' && result !== null && Symbol.asyncIterator in result)
  );
}

/** All the items of a list are one place. Each is quoted, as another library's may hold a client's text. */
function placesOf(misfits: readonly Issue[]): string[] {
  const places = misfits.map(({ path, message }) => {
    const pointer = pointerOf(path.map((key) => (typeof key === 'number' ? '*' : key)));
    return path.length > 0 ? `${JSON.stringify(pointer)}: ${message}` : message;
  });
  return [...new Set(places)];
}
