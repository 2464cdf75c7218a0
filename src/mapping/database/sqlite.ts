import { read, readText } from '../../untrusted/properties.js';
import { duplicateIn, type DatabaseRefusal } from './refusal.js';

/** What sqlite3 and libsql put before SQLite's own text. */
const PREFIX = /^(?:SQLITE_[A-Z_]+: |SQLite error: )+/;
/** What Knex puts before that: the statement, whose values may be worded as SQLite's text is. */
const STATEMENT =
  /^.* - (?=SQLITE_|[A-Z ]{1,11} constraint failed|datatype mismatch|string or blob|cannot store)/s;
/** The codes of the texts above. With another, such words can only be a value's. */
const REFUSAL_CODE = /CONSTRAINT|MISMATCH|TOOBIG/;
const DUPLICATE = /^UNIQUE constraint failed: (.+)$/;
const BAD_VALUE = /^(?:datatype mismatch$|string or blob too big$|cannot store \w+ value in )/;
/** SQLITE_CONSTRAINT_TRIGGER, which node:sqlite gives as a number. */
const TRIGGER = 1811;

/**
 * Reads an error of better-sqlite3, sqlite3, node:sqlite or libsql. Their codes differ, and sqlite3
 * has one for all constraints; but SQLite's text is never translated and quotes no value.
 */
export function sqliteRefusal(error: unknown): DatabaseRefusal | undefined {
  const code = readText(error, 'code') ?? '';
  if (!/^(?:ERR_|UNKNOWN_)?SQLITE_/.test(code)) return undefined;
  const message = readText(error, 'message') ?? '';
  const ofDriver = REFUSAL_CODE.test(code) ? message.replace(STATEMENT, '') : message;
  const text = ofDriver.replace(PREFIX, '');
  if (text === 'FOREIGN KEY constraint failed') return { kind: 'reference' };

  // Any other text of a trigger is the app's own, and may hold a value.
  const codes = [code, read(error, 'extendedCode'), read(error, 'errcode')];
  if (codes.includes('SQLITE_CONSTRAINT_TRIGGER') || codes.includes(TRIGGER)) return undefined;

  const columns = DUPLICATE.exec(text)?.[1]?.split(', ');
  if (columns) return duplicateIn(columns.map((name) => /^[^.']+\.(.+)$/.exec(name)?.[1]));
  return BAD_VALUE.test(text) ? { kind: 'value' } : undefined;
}
