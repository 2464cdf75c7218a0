import { read, readText } from '../../untrusted/properties.js';
import type { DatabaseRefusal } from './refusal.js';

const MYSQL_KINDS = new Map<unknown, DatabaseRefusal['kind']>([
  [1062, 'duplicate'], // ER_DUP_ENTRY
  [1586, 'duplicate'], // ER_DUP_ENTRY_WITH_KEY_NAME
  [1216, 'reference'], // ER_NO_REFERENCED_ROW
  [1217, 'reference'], // ER_ROW_IS_REFERENCED
  [1451, 'reference'], // ER_ROW_IS_REFERENCED_2
  [1452, 'reference'], // ER_NO_REFERENCED_ROW_2
  [1264, 'value'], // ER_WARN_DATA_OUT_OF_RANGE
  [1265, 'value'], // WARN_DATA_TRUNCATED
  [1292, 'value'], // ER_TRUNCATED_WRONG_VALUE
  [1366, 'value'], // ER_TRUNCATED_WRONG_VALUE_FOR_FIELD
  [1406, 'value'], // ER_DATA_TOO_LONG
  [1690, 'value'], // ER_DATA_OUT_OF_RANGE
  [3140, 'value'], // ER_INVALID_JSON_TEXT
]);

/** Reads an error of mysql2. MySQL names the index of a duplicate, and never its columns. */
export function mysqlRefusal(error: unknown): DatabaseRefusal | undefined {
  return readText(error, 'sqlState') ? errnoRefusal(read(error, 'errno')) : undefined;
}

/** Reads one of MySQL's error numbers. */
export function errnoRefusal(errno: unknown): DatabaseRefusal | undefined {
  const kind = MYSQL_KINDS.get(errno);
  return kind && { kind };
}
