// No server runs for these: each error is made by the library's own code.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PrismaClientKnownRequestError } from '@prisma/client/runtime/client';
import { DrizzleQueryError } from 'drizzle-orm/errors';
import { MongoServerError } from 'mongodb';
import { DatabaseErrorMapper } from 'nestjs-needs';
import { QueryFailedError } from 'typeorm';
import { outcomeOf } from '../../unit/mapping/outcome.js';

const mapper = new DatabaseErrorMapper();
const require = createRequire(import.meta.url);
const mysqlFile = (path: string) => require(join(dirname(require.resolve('mysql2')), 'lib', path));

it.each([
  ['ER_DUP_ENTRY', '409'],
  ['ER_DUP_ENTRY_WITH_KEY_NAME', '409'],
  ['ER_NO_REFERENCED_ROW', '409'],
  ['ER_NO_REFERENCED_ROW_2', '409'],
  ['ER_ROW_IS_REFERENCED', '409'],
  ['ER_ROW_IS_REFERENCED_2', '409'],
  ['ER_WARN_DATA_OUT_OF_RANGE', '400'],
  ['WARN_DATA_TRUNCATED', '400'],
  ['ER_TRUNCATED_WRONG_VALUE', '400'],
  ['ER_TRUNCATED_WRONG_VALUE_FOR_FIELD', '400'],
  ['ER_DATA_TOO_LONG', '400'],
  ['ER_DATA_OUT_OF_RANGE', '400'],
  ['ER_INVALID_JSON_TEXT', '400'],
  ['ER_NO_SUCH_TABLE', 'unmapped'],
])('mysql2: %s is %s, bare or inside an ORM', (name, outcome) => {
  const reply = { code: mysqlFile('constants/errors.js')[name], message: `'x' for key 'secret'` };
  const error = mysqlFile('packets/index.js').Error.toPacket(reply, 'utf8').asError('utf8');
  expect(error.code).toBe(name);
  expect(outcomeOf(mapper, error)).toBe(outcome);
  expect(outcomeOf(mapper, new QueryFailedError('insert', [], error))).toBe(outcome);
  expect(outcomeOf(mapper, new DrizzleQueryError('insert', [], error))).toBe(outcome);
});

it.each([
  [{ code: 11000, keyPattern: { org: 1, 'profile.email': 1 } }, '409 org profile/email'],
  [{ code: 11000 }, '409'],
  [{ code: 13 }, 'unmapped'],
])('MongoDB: %j is %s', (fields, outcome) => {
  const error = new MongoServerError({ errmsg: 'dup key: { secret: "x" }', ...fields });
  expect(outcomeOf(mapper, error)).toBe(outcome);
});

const adapterError = (fields: string[], originalMessage = 'duplicate key value') => ({
  driverAdapterError: {
    cause: {
      kind: 'UniqueConstraintViolation',
      constraint: { fields },
      originalCode: '23505',
      originalMessage,
    },
  },
});

it.each([
  ['P2002', { target: ['org', 'seat'] }, '409 org seat'],
  ['P2002', { target: 'User_email_key' }, '409'],
  ['P2002', { target: ['lower(email::text)'] }, '409'],
  ['P2002', adapterError(['org', '"nickName"']), '409 org nickName'],
  ['P2002', adapterError(['COALESCE(alias', 'email']), '409'],
  ['P2002', adapterError(['secret'], 'doppelter Schlüsselwert'), '409'],
  ['P2003', {}, '409'],
  ['P2014', {}, '409'],
  ['P2000', {}, '400'],
  ['P2020', {}, '400'],
  ['P2010', { code: '22P02' }, '400'],
  ['P2010', { code: '1062' }, '409'],
  ['P2025', {}, '404'],
])('Prisma: %s with %j is %s', (code, meta, outcome) => {
  const error = new PrismaClientKnownRequestError('Invalid', { code, meta, clientVersion: '6' });
  expect(outcomeOf(mapper, error)).toBe(outcome);
});
