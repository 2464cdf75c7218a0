import BetterSqlite from 'better-sqlite3';
import knex from 'knex';
import { Kysely, SqliteDialect, sql as kyselySql } from 'kysely';
import Database from 'libsql';
import { DatabaseErrorMapper } from 'nestjs-needs';
import { DataSource } from 'typeorm';
import { failureOf, outcomeOf } from '../../unit/mapping/outcome.js';

const mapper = new DatabaseErrorMapper();
const TABLES = `
  pragma foreign_keys = on;
  create table teams (id integer primary key);
  create table users (
    email text unique, org int, seat int check (seat > 0), alias text,
    team int references teams, owns int references teams on delete restrict, unique (org, seat)
  ) strict;
  create unique index "by.alias" on users (lower(alias));
  create trigger guard before insert on users when new.org = 13
    begin select raise(abort, 'UNIQUE constraint failed: users.secret'); end;
  insert into teams values (1), (2);
  insert into users values ('ann@example.com', 1, 1, 'ann', 1, 2);
`;
const db = new Database(':memory:');
db.exec(TABLES);
afterAll(() => db.close());

const CRAFTED = 'x - UNIQUE constraint failed: users.secret';
const CASES = [
  [`insert into users (email) values ('ann@example.com')`, '409 email'],
  ['insert into users (org, seat) values (1, 1)', '409 org seat'],
  ['insert into teams values (1)', '409 id'],
  [`insert into users (alias) values ('ANN')`, '409'],
  ['insert into users (team) values (9)', '409'],
  ['delete from teams where id = 1', '409'],
  ['delete from teams where id = 2', '409'],
  [`insert into users (org) values ('many')`, '400'],
  [`insert into teams values ('one')`, '400'],
  ['insert into users (email) values (zeroblob(3000000000))', '400'],
  ['insert into users (org) values (13)', 'unmapped'],
  ['insert into users (seat) values (0)', 'unmapped'],
  ['select * from nowhere', 'unmapped'],
  [`insert into users (email, alias) values ('ann@example.com', '${CRAFTED}')`, '409 email'],
  [`insert into users (seat, alias) values (0, '${CRAFTED}')`, 'unmapped'],
  [`select "${CRAFTED}" from nowhere`, 'unmapped'],
];

it.each(CASES)('libsql: %s is %s', async (sql, outcome) => {
  expect(outcomeOf(mapper, await failureOf(() => db.prepare(sql).run()))).toBe(outcome);
});

const CLIENTS = {
  async 'better-sqlite3'() {
    const database = new BetterSqlite(':memory:').exec(TABLES);
    return { run: (sql) => database.prepare(sql).run(), close: () => database.close() };
  },
  async Knex() {
    const client = knex({
      client: 'better-sqlite3',
      connection: { filename: ':memory:' },
      useNullAsDefault: true,
      pool: { afterCreate: (database, done) => done(null, database.exec(TABLES)) },
    });
    return { run: (sql) => client.raw(sql), close: () => client.destroy() };
  },
  async Kysely() {
    const database = new BetterSqlite(':memory:').exec(TABLES);
    const client = new Kysely({ dialect: new SqliteDialect({ database }) });
    return { run: (sql) => kyselySql.raw(sql).execute(client), close: () => client.destroy() };
  },
  async TypeORM() {
    const source = await new DataSource({
      type: 'better-sqlite3',
      database: ':memory:',
      prepareDatabase: (database) => void database.exec(TABLES),
    }).initialize();
    return { run: (sql) => source.query(sql), close: () => source.destroy() };
  },
};

describe.each(Object.entries(CLIENTS))('%s', (_, connect) => {
  let client;
  beforeAll(async () => {
    client = await connect();
  });
  afterAll(() => client.close());

  it.each(CASES)('%s is %s', async (sql, outcome) => {
    expect(outcomeOf(mapper, await failureOf(() => client.run(sql)))).toBe(outcome);
  });
});

const TEXT = 'UNIQUE constraint failed: users.email';

it.each([
  ['better-sqlite3', { message: TEXT, code: 'SQLITE_CONSTRAINT_UNIQUE' }],
  ['sqlite3', { message: `SQLITE_CONSTRAINT: ${TEXT}`, code: 'SQLITE_CONSTRAINT', errno: 19 }],
  ['node:sqlite', { message: TEXT, code: 'ERR_SQLITE_ERROR', errcode: 2067 }],
])('reads the fields that %s sets', (_, fields) => {
  expect(outcomeOf(mapper, Object.assign(new Error(), fields))).toBe('409 email');
});
