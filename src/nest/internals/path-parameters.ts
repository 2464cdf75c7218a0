// Relies on where Nest stores the paths of a controller and of a route. No public API gives them.
import type { Type } from '@nestjs/common';
import { PATH_METADATA } from '@nestjs/common/constants.js';

const PARAMETER = /(?<![:\\?])[:*]([A-Za-z_$][\w$]*)/g;

/** The names of the parameters that a route has on each of its paths. */
export function pathParametersOf(owner: Type, method: string): string[] {
  return [owner, owner.prototype[method]].flatMap((holder: object) => {
    const paths: string[] = [Reflect.getMetadata(PATH_METADATA, holder) ?? []].flat();
    const [first = [], ...others] = paths.map((path) =>
      Array.from(path.matchAll(PARAMETER), ([, name]) => name!),
    );
    return first.filter((name) => others.every((names) => names.includes(name)));
  });
}
