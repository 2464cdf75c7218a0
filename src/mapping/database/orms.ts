import { descendsFrom, isFields, keysOf, read, readText } from '../../untrusted/properties.js';
import type { DatabaseRefusal, InvalidField } from './refusal.js';

/** Reads what an ORM throws by itself. Apps use these names too, so a name alone is not trusted. */
export function ormRefusal(error: unknown): DatabaseRefusal | undefined {
  if (isMissingRecord(error)) return { kind: 'missing' };
  const fields = mongooseFields(error) ?? sequelizeFields(error);
  return fields && { kind: 'invalid', fields };
}

/** Opens the ORMs' wrappers only: an app that wraps a driver's error has its own reason to. */
export function driverErrorOf(error: Error): unknown {
  const name = readText(error, 'name');
  if (name === 'QueryFailedError') return read(error, 'driverError');
  if (name?.startsWith('Sequelize')) return read(error, 'original');
  // Mongoose wraps a duplicate for `unique: [true, 'text']`.
  if (name === 'MongooseError') return read(error, 'cause');
  // Drizzle's has no name of its own.
  const isDrizzle = readText(error, 'query') && Array.isArray(read(error, 'params'));
  return (isDrizzle && read(error, 'cause')) || error;
}

function isMissingRecord(error: unknown): boolean {
  switch (readText(error, 'name')) {
    case 'SequelizeEmptyResultError':
      return true;
    case 'EntityNotFoundError':
      return descendsFrom(error, 'TypeORMError');
    case 'DocumentNotFoundError':
      return descendsFrom(error, 'MongooseError');
    case 'NotFoundError': // MikroORM
      return typeof read(error, 'getEntity') === 'function';
    default: // Kysely's has no name of its own, and holds its query.
      return descendsFrom(error, 'NoResultError') && isFields(read(error, 'node'));
  }
}

function mongooseFields(error: unknown): InvalidField[] | undefined {
  if (!descendsFrom(error, 'MongooseError')) return undefined;
  const [name, errors] = [read(error, 'name'), read(error, 'errors')];
  if (name === 'CastError') return [{ name: readText(error, 'path'), isMissing: false }];
  if (name !== 'ValidationError' || !isFields(errors)) return undefined;
  return keysOf(errors).map((path) => ({
    name: path,
    isMissing: read(read(errors, path), 'kind') === 'required',
  }));
}

function sequelizeFields(error: unknown): InvalidField[] | undefined {
  const items = read(error, 'errors');
  if (read(error, 'name') !== 'SequelizeValidationError' || !Array.isArray(items)) return undefined;
  const fields = items.map((item): InvalidField => {
    const [path = '', record] = [readText(item, 'path'), read(item, 'instance')];
    // For a validator of the whole model, the path is that function's name.
    const isOfModel = isFields(record) && !read(read(record, 'rawAttributes'), path);
    return {
      name: isOfModel ? undefined : path,
      isMissing: read(item, 'validatorKey') === 'is_null',
    };
  });
  // It lists a field once for each validator that failed.
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}
