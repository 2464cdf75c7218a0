import { read, readText } from '../../untrusted/properties.js';
import { errnoRefusal } from './mysql.js';
import { sqlStateRefusal } from './postgres.js';
import { duplicateIn, type DatabaseRefusal } from './refusal.js';

/** By Prisma's own codes, then by the kinds of its driver adapters. */
const PRISMA_KINDS = new Map<unknown, DatabaseRefusal['kind']>([
  ['P2002', 'duplicate'],
  ['P2003', 'reference'],
  ['P2014', 'reference'],
  ['P2000', 'value'],
  ['P2020', 'value'],
  ['UniqueConstraintViolation', 'duplicate'],
  ['ForeignKeyConstraintViolation', 'reference'],
  ['LengthMismatch', 'value'],
  ['ValueOutOfRange', 'value'],
]);

const MAX_NAME_LENGTH = 63;

/** Reads an error of Prisma Client, or of a driver adapter, which the client may pass on bare. */
export function prismaRefusal(error: unknown): DatabaseRefusal | undefined {
  const name = readText(error, 'name');
  if (name === 'DriverAdapterError') return adapterRefusal(error);
  if (name !== 'PrismaClientKnownRequestError') return undefined;

  const [code, meta] = [read(error, 'code'), read(error, 'meta')];
  const kind = PRISMA_KINDS.get(code);
  const fromAdapter = adapterRefusal(read(meta, 'driverAdapterError'));
  if (fromAdapter) return fromAdapter;
  // Prisma 6 lists the fields in `target`, or gives the name of the index there.
  if (kind === 'duplicate') return duplicateIn(read(meta, 'target'));
  if (kind) return { kind };
  return code === 'P2010' ? driverCodeRefusal(read(meta, 'code')) : undefined;
}

function adapterRefusal(error: unknown): DatabaseRefusal | undefined {
  const cause = read(error, 'cause');
  const kind = PRISMA_KINDS.get(read(cause, 'kind'));
  if (kind === 'duplicate') return duplicateIn(columnsOf(cause));
  return kind ? { kind } : driverCodeRefusal(read(cause, 'originalCode'));
}

/**
 * Later Postgres adapters name only the index, which by default is `table_columns_key`. With a `_`
 * in the middle part it may be one column or several, and at the longest length it was cut short.
 */
function columnsOf(cause: unknown): unknown {
  const constraint = read(cause, 'constraint');
  const [index, table] = [readText(constraint, 'index'), readText(cause, 'table')];
  if (!index) return isTranslated(cause) ? undefined : read(constraint, 'fields');
  if (!index.startsWith(`${table}_`) || index.length >= MAX_NAME_LENGTH) return undefined;
  return /^([^_]+)_key$/.exec(index.slice(`${table}_`.length))?.slice(1);
}

/** The Postgres adapter seeks `Key (` anywhere in the detail, so in a translation it finds a value. */
function isTranslated(cause: unknown): boolean {
  const isPostgres = read(cause, 'originalCode') === '23505';
  return isPostgres && !readText(cause, 'originalMessage')?.startsWith('duplicate key');
}

/** Prisma gives the database's code as text, for a raw query and for what it has no kind for. */
function driverCodeRefusal(code: unknown): DatabaseRefusal | undefined {
  return sqlStateRefusal(code) ?? errnoRefusal(Number(code));
}
