import { read, readText } from '../../untrusted/properties.js';
import { errnoRefusal } from './mysql.js';
import { sqlStateRefusal } from './postgres.js';
import { duplicateIn, type DatabaseRefusal } from './refusal.js';
import { sqliteRefusal } from './sqlite.js';

/** By Prisma's own codes, then by the kinds of its driver adapters. */
const PRISMA_KINDS = new Map<unknown, DatabaseRefusal['kind']>([
  ['P2002', 'duplicate'],
  ['P2003', 'reference'],
  ['P2014', 'reference'],
  ['P2018', 'reference'],
  ['P2017', 'missing'],
  ['P2000', 'value'],
  ['P2020', 'value'],
  ['UniqueConstraintViolation', 'duplicate'],
  ['ForeignKeyConstraintViolation', 'reference'],
  ['LengthMismatch', 'value'],
  ['ValueOutOfRange', 'value'],
]);

/** The model of the record that a `connect` lacks, and that of the one which would refer to it. */
const CONNECT = /No '(\w+)' record(?:.* on '(\w+)' record)?.* for a (?:nested )?connect/;

const MAX_NAME_LENGTH = 63;

/** Reads an error of Prisma Client, or of a driver adapter, which the client may pass on bare. */
export function prismaRefusal(error: unknown): DatabaseRefusal | undefined {
  const name = readText(error, 'name');
  if (name === 'DriverAdapterError') return adapterRefusal(error);
  if (name !== 'PrismaClientKnownRequestError') return undefined;

  const [code, meta] = [read(error, 'code'), read(error, 'meta')];
  if (code === 'P2025') return { kind: lacksRelated(error) ? 'reference' : 'missing' };
  const kind = PRISMA_KINDS.get(code);
  const fromAdapter = adapterRefusal(read(meta, 'driverAdapterError'));
  if (fromAdapter) return fromAdapter;
  // Prisma 6 lists the fields in `target`, or gives the name of the index there.
  if (kind === 'duplicate') return duplicateIn(read(meta, 'target'));
  if (kind) return { kind };
  return code === 'P2010' ? driverCodeRefusal(read(meta, 'code')) : undefined;
}

/** Whether a record to connect is missing, and not the one that the call is about. */
function lacksRelated(error: unknown): boolean {
  // The lines before the last quote the app's source.
  const reason = readText(error, 'message')?.trim().split('\n').at(-1) ?? '';
  const [, lacking, referring] = CONNECT.exec(reason) ?? [];
  if (!lacking) return reason.includes('records to be connected');
  // Where a model refers to itself, the text is the same for both.
  return lacking !== read(read(error, 'meta'), 'modelName') || lacking === referring;
}

function adapterRefusal(error: unknown): DatabaseRefusal | undefined {
  const cause = read(error, 'cause');
  const code = readText(cause, 'originalCode');
  // These adapters have no kind for a bad value, and take any trigger for a foreign key.
  if (code?.startsWith('SQLITE_')) {
    return sqliteRefusal({ code, message: read(cause, 'originalMessage') });
  }
  const kind = PRISMA_KINDS.get(read(cause, 'kind'));
  if (kind === 'duplicate') return duplicateIn(columnsOf(cause));
  return kind ? { kind } : driverCodeRefusal(code);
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
