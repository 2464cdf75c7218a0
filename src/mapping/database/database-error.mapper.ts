import { BaseError } from '../../errors/base/base-error.js';
import { Http400Error, Http404Error, Http409Error } from '../../errors/http-errors.js';
import type { Issue } from '../../errors/issue.js';
import { MISSING } from '../../rules/fault.js';
import { define, isInstance } from '../../untrusted/properties.js';
import { MapsErrors, type ErrorMapper } from '../maps-errors.js';
import { RECORDS } from '../../words/reply-words.js';
import { mongoRefusal } from './mongodb.js';
import { mysqlRefusal } from './mysql.js';
import { driverErrorOf, ormRefusal } from './orms.js';
import { postgresRefusal } from './postgres.js';
import { prismaRefusal } from './prisma.js';
import type { DatabaseRefusal, InvalidField } from './refusal.js';
import { sqliteRefusal } from './sqlite.js';

const ANSWERS = {
  duplicate: [Http409Error, RECORDS.recordExists],
  reference: [Http409Error, RECORDS.brokenReference],
  missing: [Http404Error, RECORDS.noRecord],
  value: [Http400Error, RECORDS.unstorableValue],
  invalid: [Http400Error, RECORDS.invalidRecord],
} as const;

/**
 * Answers a duplicate or a broken foreign key with 409, a record that is not found with 404, and a
 * value that the database or the ORM refuses with 400. It knows Postgres, MySQL, SQLite and MongoDB,
 * and the common ORMs. A reply holds no SQL and no value. List it in the `mappers` option.
 */
@MapsErrors(() => true)
export class DatabaseErrorMapper implements ErrorMapper {
  /** The error to answer with, whose `cause` is `error`; or `undefined` for any other failure. */
  map(error: Error): Error | undefined {
    // The app has chosen this answer, though `mergeCause` may have copied a driver's fields to it.
    if (isInstance(error, BaseError)) return undefined;
    const refusal = refusalOf(error);
    if (!refusal) return undefined;

    const { kind, columns = [], fields = [] } = refusal;
    const [Answer, message] = ANSWERS[kind];
    const answer = new Answer(message, { cause: error });
    define(answer, 'issues', [...columns.map(duplicateIssue), ...fields.map(invalidIssue)]);
    // The server may be the one at fault, as with a bad literal in its own SQL.
    if (columns.length === 0) define(answer, 'logLevel', 'warn');
    return answer;
  }
}

function refusalOf(error: Error): DatabaseRefusal | undefined {
  const inner = driverErrorOf(error);
  return (
    ormRefusal(error) ??
    postgresRefusal(inner) ??
    mysqlRefusal(inner) ??
    sqliteRefusal(inner) ??
    mongoRefusal(inner) ??
    prismaRefusal(inner)
  );
}

function duplicateIssue(column: string): Issue {
  return { code: 'duplicate', path: column.split('.'), message: RECORDS.duplicate };
}

/** An ORM's own message may quote the value. */
function invalidIssue({ name, isMissing }: InvalidField): Issue {
  const path = name ? name.split('.') : [];
  if (isMissing) return MISSING.at(path);
  return { code: 'invalid-value', path, message: RECORDS.invalidField };
}
