/** Why a database or an ORM refused a call, where the client's input can be the reason. */
export interface DatabaseRefusal {
  readonly kind: 'duplicate' | 'reference' | 'value' | 'missing' | 'invalid';
  /** The columns of a duplicate, if the driver names them. */
  readonly columns?: readonly string[];
  /** The fields of an invalid record. */
  readonly fields?: readonly InvalidField[];
}

/** A field that an ORM's own validation refused. */
export interface InvalidField {
  /** Its dotted path, or `undefined` for a rule about the whole record. */
  readonly name: string | undefined;
  readonly isMissing: boolean;
}

/** A plain name, or one in double quotes as Postgres writes it. */
const COLUMN = /^(?:[\p{L}\p{N}_$]+|"(?:[^"]|"")+")$/u;

/**
 * A duplicate in the columns that `names` lists. If any is not a name, the index is on an
 * expression, and the others may be pieces of its SQL: so none is kept.
 */
export function duplicateIn(names: unknown): DatabaseRefusal {
  if (!Array.isArray(names) || !names.every(isColumn)) return { kind: 'duplicate' };
  return { kind: 'duplicate', columns: names.map(unquote) };
}

function isColumn(name: unknown): name is string {
  return typeof name === 'string' && COLUMN.test(name);
}

function unquote(name: string): string {
  return name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name;
}
