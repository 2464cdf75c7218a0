// sprintf-js puts its functions on `window` as it loads, so this module must be loaded before it.
const page = Reflect.get(globalThis, 'window') as object | undefined;
const before = ['sprintf', 'vsprintf'].map(
  (name) => [name, page && Object.getOwnPropertyDescriptor(page, name)] as const,
);

/** Leaves `window` as it was before sprintf-js loaded. */
export function restoreWindow(): void {
  if (!page) return;
  for (const [name, descriptor] of before) {
    if (descriptor) Reflect.defineProperty(page, name, descriptor);
    else Reflect.deleteProperty(page, name);
  }
}
