import { drizzle } from 'drizzle-orm/mysql2';
import knex from 'knex';
import { Kysely, MysqlDialect, sql as kyselySql } from 'kysely';
import { createPool } from 'mysql2';
import { createConnection } from 'mysql2/promise';
import { DatabaseErrorMapper } from 'nestjs-needs';
import { Sequelize } from 'sequelize';
import { DataSource } from 'typeorm';
import { failureOf, outcomeOf } from '../../unit/mapping/outcome.js';
import { startMariaDb, wantsMariaDb } from './mariadb-server.js';

const mapper = new DatabaseErrorMapper();
let server: Awaited<ReturnType<typeof startMariaDb>>;

beforeAll(async () => {
  server = await startMariaDb();
  const connection = await createConnection({ uri: server.url, multipleStatements: true });
  await connection.query(`
    create table teams (id int primary key);
    create table users (
      email varchar(20) unique, seat int check (seat > 0), born date, role enum('admin'),
      team int, foreign key (team) references teams (id)
    );
    insert into teams values (1);
    insert into users (email, team) values ('ann@example.com', 1);`);
  await connection.end();
}, 120_000);
afterAll(() => server?.stop());

const CLIENTS = {
  async mysql2(url) {
    const connection = await createConnection(url);
    return { run: (sql) => connection.query(sql), close: () => connection.end() };
  },
  async Knex(connection) {
    const db = knex({ client: 'mysql2', connection });
    return { run: (sql) => db.raw(sql), close: () => db.destroy() };
  },
  async Kysely(url) {
    const db = new Kysely({ dialect: new MysqlDialect({ pool: createPool(url) }) });
    return { run: (sql) => kyselySql.raw(sql).execute(db), close: () => db.destroy() };
  },
  async Drizzle(url) {
    const connection = await createConnection(url);
    return { run: (sql) => drizzle(connection).execute(sql), close: () => connection.end() };
  },
  async TypeORM(url) {
    const source = await new DataSource({ type: 'mariadb', url }).initialize();
    return { run: (sql) => source.query(sql), close: () => source.destroy() };
  },
  async Sequelize(url) {
    const sequelize = new Sequelize(url, { logging: false });
    return { run: (sql) => sequelize.query(sql), close: () => sequelize.close() };
  },
};

const suite = wantsMariaDb ? describe : describe.skip;

suite.each(Object.entries(CLIENTS))('%s on MariaDB', (_, connect) => {
  let client;
  beforeAll(async () => {
    client = await connect(server.url);
  });
  afterAll(() => client?.close());

  it.each([
    [`insert into users (email) values ('ann@example.com')`, '409'],
    ['insert into users (team) values (9)', '409'],
    ['delete from teams', '409'],
    [`insert into users (email) values (repeat('a', 21))`, '400'],
    ['insert into users (seat) values (3000000000)', '400'],
    [`insert into users (seat) values ('many')`, '400'],
    [`insert into users (born) values ('2024-02-31')`, '400'],
    [`insert into users (role) values ('king')`, '400'],
    ['select 9223372036854775807 + 1', '400'],
    ['insert into users (seat) values (0)', 'unmapped'],
    ['insert into teams values (null)', 'unmapped'],
    ['select * from nowhere', 'unmapped'],
  ])('%s is %s', async (sql, outcome) => {
    expect(outcomeOf(mapper, await failureOf(() => client.run(sql)))).toBe(outcome);
  });
});
