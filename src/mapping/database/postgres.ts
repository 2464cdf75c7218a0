import { readText } from '../../untrusted/properties.js';
import { duplicateIn, type DatabaseRefusal } from './refusal.js';

const POSTGRES_KINDS = new Map<unknown, DatabaseRefusal['kind']>([
  ['23505', 'duplicate'], // unique_violation
  ['23503', 'reference'], // foreign_key_violation
  ['23001', 'reference'], // restrict_violation
  ['22001', 'value'], // string_data_right_truncation
  ['22003', 'value'], // numeric_value_out_of_range
  ['22007', 'value'], // invalid_datetime_format
  ['22008', 'value'], // datetime_field_overflow
  ['22009', 'value'], // invalid_time_zone_displacement_value
  ['22015', 'value'], // interval_field_overflow
  ['22021', 'value'], // character_not_in_repertoire: a NUL in text
  ['22P02', 'value'], // invalid_text_representation
  ['22P05', 'value'], // untranslatable_character: a NUL in JSON
]);

/** These raise program_limit_exceeded, a code with many uses, for a value too long to index. */
const INDEX_ROUTINES = /^(?:index_form_tuple|_bt_check_third_page)/;

/** `Key (a, b)=(`, in any language. Only the first bracket is read, as the values come after it. */
const KEY = /^[^(]*\(([^()]+)\)=\(/;

/** Reads an error of pg, PGlite or postgres.js. */
export function postgresRefusal(error: unknown): DatabaseRefusal | undefined {
  if (!readText(error, 'severity')) return undefined;
  const code = readText(error, 'code');
  if (code === '54000' && INDEX_ROUTINES.test(readText(error, 'routine') ?? '')) {
    return { kind: 'value' };
  }
  return sqlStateRefusal(code, readText(error, 'detail'));
}

/** Reads one of Postgres's SQLSTATE codes, and the detail that came with it. */
export function sqlStateRefusal(code: unknown, detail = ''): DatabaseRefusal | undefined {
  const kind = POSTGRES_KINDS.get(code);
  if (kind === 'duplicate') return duplicateIn(KEY.exec(detail)?.[1]?.split(', '));
  return kind && { kind };
}
