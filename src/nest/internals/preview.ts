// Relies on where Nest's container keeps the options of `NestFactory.create`, and on how a module
// holds a `useValue`. No public API says that an app is a preview, whose providers are never made.
import type { InjectionToken } from '@nestjs/common';
import type { ModuleRef, ModulesContainer } from '@nestjs/core';

/** Whether the app was made with `{ preview: true }`. */
export function isPreview(moduleRef: ModuleRef): boolean {
  return Reflect.get(moduleRef, 'container')?.contextOptions?.preview === true;
}

/** A provider as a preview has it: with no value if a factory or a class would make that. */
export function previewed(
  modules: ModulesContainer,
  token: InjectionToken,
): { value?: object } | undefined {
  const wrapper = [...modules.values()].map((it) => it.providers.get(token)).find(Boolean);
  return wrapper && (wrapper.metatype ? {} : { value: wrapper.instance as object });
}
