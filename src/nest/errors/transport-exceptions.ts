import { read } from '../../errors/properties.js';

/** Bounds the walk, since a proxy's prototypes may never end. */
const MAX_ANCESTORS = 32;

/** What an `RpcException` and a `WsException` have in common. */
interface TransportException extends Error {
  getError(): unknown;
}

/** Whether `value` is of a class with that name, whose package is optional and so not imported. */
export function isOfClass(value: unknown, name: string): boolean {
  try {
    for (let link = value, depth = 0; link && depth < MAX_ANCESTORS; depth++) {
      link = Object.getPrototypeOf(link);
      if (read(read(link, 'constructor'), 'name') === name) return true;
    }
  } catch {
    // A revoked proxy is of no class.
  }
  return false;
}

/** The text, object or error that the app put in a transport's own exception, if `thrown` is one. */
export function contentOf(thrown: unknown, name: 'RpcException' | 'WsException'): unknown {
  if (!isOfClass(thrown, name)) return undefined;
  try {
    return (thrown as TransportException).getError();
  } catch {
    return undefined;
  }
}
