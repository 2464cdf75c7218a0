interface Long {
  readonly low: unknown;
  readonly high: unknown;
  readonly unsigned: unknown;
}

/**
 * The value of a `Long`, which is how gRPC's loader gives a 64-bit integer. Its mark is on its
 * class, so no parsed JSON can pass for one.
 */
export function readLong(value: unknown): bigint | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Object.getPrototypeOf(value)?.['__isLong__'] !== true) return undefined;
  const { low, high, unsigned } = value as Long;
  if (typeof low !== 'number' || typeof high !== 'number') return undefined;
  return (BigInt(unsigned ? high >>> 0 : high | 0) << 32n) + BigInt(low >>> 0);
}
