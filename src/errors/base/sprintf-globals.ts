// sprintf-js puts its functions on `window` as it loads, so this module must be loaded before it.
const browserWindow = Reflect.get(globalThis, 'window') as object | undefined;
const descriptors = ['sprintf', 'vsprintf'].map(
  (name) => [name, browserWindow && Object.getOwnPropertyDescriptor(browserWindow, name)] as const,
);

/** Leaves `window` as it was before sprintf-js loaded. */
export function restoreWindow(): void {
  if (!browserWindow) return;
  for (const [name, descriptor] of descriptors) {
    if (descriptor) Reflect.defineProperty(browserWindow, name, descriptor);
    else Reflect.deleteProperty(browserWindow, name);
  }
}
