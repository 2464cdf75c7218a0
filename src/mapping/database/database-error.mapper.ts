import { BaseError } from '../../errors/base/base-error.js';
import { Http400Error, Http409Error } from '../../errors/http-errors.js';
import type { Issue } from '../../errors/issue.js';
import { define, isInstance, read, readText } from '../../untrusted/properties.js';
import { MapsErrors, type ErrorMapper } from '../maps-errors.js';
import { mongoRefusal } from './mongodb.js';
import { mysqlRefusal } from './mysql.js';
import { postgresRefusal } from './postgres.js';
import { prismaRefusal } from './prisma.js';
import { sqliteRefusal } from './sqlite.js';

/**
 * Answers a duplicate or a broken foreign key with 409, and a value that the database cannot store
 * with 400. It knows Postgres, MySQL, SQLite and MongoDB, also inside TypeORM, Prisma, Sequelize and
 * Drizzle errors. A reply holds no SQL and no value. List it in `ErrorsModule`'s `mappers`.
 */
@MapsErrors(() => true)
export class DatabaseErrorMapper implements ErrorMapper {
  /** The error to answer with, whose `cause` is `error`; or `undefined` for any other failure. */
  map(error: Error): Error | undefined {
    // The app has chosen this answer, though `mergeCause` may have copied a driver's fields to it.
    if (isInstance(error, BaseError)) return undefined;
    const inner = driverErrorOf(error);
    const refusal =
      postgresRefusal(inner) ??
      mysqlRefusal(inner) ??
      sqliteRefusal(inner) ??
      mongoRefusal(inner) ??
      prismaRefusal(inner);

    switch (refusal?.kind) {
      case 'duplicate':
        return duplicateError(refusal.columns ?? [], error);
      case 'reference':
        return new Http409Error('A related record is missing or still in use', { cause: error });
      case 'value':
        return new Http400Error('A value is malformed, too long or out of range', { cause: error });
      default:
        return undefined;
    }
  }
}

/** Opens the ORMs' wrappers only: an app that wraps a driver's error has its own reason to. */
function driverErrorOf(error: Error): unknown {
  const name = readText(error, 'name');
  if (name === 'QueryFailedError') return read(error, 'driverError');
  if (name?.startsWith('Sequelize')) return read(error, 'original');
  // Drizzle's has no name of its own.
  const isDrizzle = readText(error, 'query') && Array.isArray(read(error, 'params'));
  return (isDrizzle && read(error, 'cause')) || error;
}

function duplicateError(columns: readonly string[], cause: Error): Error {
  const error = new Http409Error('The record already exists', { cause });
  const issues = columns.map((column): Issue => ({
    code: 'duplicate',
    path: column.split('.'),
    message: 'already exists',
  }));
  define(error, 'issues', issues);
  return error;
}
