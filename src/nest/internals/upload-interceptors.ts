// Relies on the tokens that Nest's upload interceptors inject. Each is a class made on the spot under
// a random name, in a package that the app may not have. One that this misses fails at its first upload.
import { SELF_DECLARED_DEPS_METADATA } from '@nestjs/common/constants.js';
import { interceptorsOf } from './handler-interceptors.js';
import type { Handler } from './route-arguments.js';

const OPTIONS_TOKENS: unknown[] = ['MULTER_MODULE_OPTIONS', 'MULTIPART_MODULE_OPTIONS'];

/** Whether `FileInterceptor` or one of its kin runs for a handler. */
export function hasUploadInterceptor(
  { owner, method }: Handler,
  globalInterceptors: readonly object[],
): boolean {
  const own = [owner, owner.prototype[method]].flatMap(interceptorsOf);
  return [...globalInterceptors, ...own].some((interceptor) => {
    const Class = typeof interceptor === 'function' ? interceptor : interceptor.constructor;
    const injected: { param: unknown }[] =
      Reflect.getMetadata(SELF_DECLARED_DEPS_METADATA, Class) ?? [];
    return injected.some(({ param }) => OPTIONS_TOKENS.includes(param));
  });
}
