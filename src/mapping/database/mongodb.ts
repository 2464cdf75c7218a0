import { descendsFrom, isFields, keysOf, read, readText } from '../../untrusted/properties.js';
import type { DatabaseRefusal } from './refusal.js';

const DUPLICATE_KEY = 11000;

/** Reads an error of the MongoDB driver, or MikroORM's copy of one. */
export function mongoRefusal(error: unknown): DatabaseRefusal | undefined {
  const isMongo =
    readText(error, 'name')?.startsWith('Mongo') || descendsFrom(error, 'DriverException');
  if (!isMongo || read(error, 'code') !== DUPLICATE_KEY) return undefined;
  const index = read(error, 'keyPattern');
  return { kind: 'duplicate', columns: isFields(index) ? keysOf(index) : [] };
}
