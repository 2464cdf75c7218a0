import { PGlite } from '@electric-sql/pglite';
import { DatabaseErrorMapper, Http404Error } from 'nestjs-needs';
import { failureOf, outcomeOf } from './outcome.js';
import { POSTGRES_CASES, POSTGRES_TABLES } from './postgres-cases.js';

const mapper = new DatabaseErrorMapper();
const db = new PGlite();
const duplicate = () => failureOf(() => db.query('insert into teams values (1)'));

beforeAll(() => db.exec(POSTGRES_TABLES), 120_000);
afterAll(() => db.close());

it.each(POSTGRES_CASES)('reads %s from PGlite', async (_, sql, outcome) => {
  expect(outcomeOf(mapper, await failureOf(() => db.query(sql)))).toBe(outcome);
});

it('keeps the original as the cause', async () => {
  const error = await duplicate();
  expect(mapper.map(error)?.cause).toBe(error);
});

it('leaves an error that the app has wrapped', async () => {
  const cause = await duplicate();
  const Merging = Http404Error.subclass('Merging', { mergeCause: true });
  expect(mapper.map(new Merging('Gone', { cause }))).toBeUndefined();
  expect(mapper.map(new Error('Import failed', { cause }))).toBeUndefined();
});

it.each([
  { code: '23505' },
  { code: 11000 },
  { code: 'P2002' },
  { code: 'ER_DUP_ENTRY', errno: 1062 },
  { code: 'SQLITE_CONSTRAINT_UNIQUE' },
  { message: 'UNIQUE constraint failed: users.email' },
])('leaves an unrelated error with %j', (fields) => {
  expect(mapper.map(Object.assign(new Error('Declined'), fields))).toBeUndefined();
});
