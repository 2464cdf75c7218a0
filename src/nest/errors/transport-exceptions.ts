import { descendsFrom } from '../../untrusted/properties.js';

/** What an `RpcException` and a `WsException` have in common. */
interface TransportException extends Error {
  getError(): unknown;
}

/** The text, object or error that the app put in a transport's own exception, if `thrown` is one. */
export function exceptionContent(thrown: unknown, name: 'RpcException' | 'WsException'): unknown {
  if (!descendsFrom(thrown, name)) return undefined;
  try {
    return (thrown as TransportException).getError();
  } catch {
    return undefined;
  }
}
