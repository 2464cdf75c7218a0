/** An object or list that stays empty until something looks at it, and is filled then. */
export function onFirstRead<T extends object>(empty: T, fill: () => T): T {
  let isFilled = false;
  const filled = (): T => {
    if (!isFilled) Object.assign(empty, fill());
    isFilled = true;
    return empty;
  };
  return new Proxy(empty, {
    get: (_, key) => Reflect.get(filled(), key),
    has: (_, key) => Reflect.has(filled(), key),
    ownKeys: () => Reflect.ownKeys(filled()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(filled(), key),
  });
}
