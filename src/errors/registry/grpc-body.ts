import { read, type Fields } from '../../untrusted/properties.js';
import { readJson } from '../base/revive.js';

/** The key of a gRPC failure's metadata that holds the JSON body. Only a binary value may be UTF-8. */
export const GRPC_BODY_KEY = 'error-bin';

/** The JSON body that a failed gRPC call brought, if it did. */
export function grpcBodyOf(failure: unknown): Fields | undefined {
  const metadata = read(failure, 'metadata') as { get(key: string): unknown[] };
  try {
    return readJson(String(metadata.get(GRPC_BODY_KEY)[0]));
  } catch {
    return undefined;
  }
}
