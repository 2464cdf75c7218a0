import { createRequire } from 'node:module';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClientKnownRequestError } from '@prisma/client/runtime/client';
import { drizzle } from 'drizzle-orm/pglite';
import knex from 'knex';
import { Kysely, PostgresDialect, sql as kyselySql } from 'kysely';
import { DatabaseErrorMapper } from 'nestjs-needs';
import pg from 'pg';
import postgres from 'postgres';
import { Sequelize } from 'sequelize';
import { DataSource } from 'typeorm';
import { failureOf, outcomeOf } from '../../unit/mapping/outcome.js';
import { POSTGRES_CASES, POSTGRES_TABLES } from '../../unit/mapping/postgres-cases.js';

const mapper = new DatabaseErrorMapper();
const db = new PGlite();
const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 10 });
let url: string;

beforeAll(async () => {
  await db.exec(POSTGRES_TABLES);
  await server.start();
  url = `postgres://postgres@${server.getServerConn()}/postgres`;
}, 120_000);
afterAll(async () => {
  await server.stop();
  await db.close();
});

interface Client {
  run(sql: string): unknown;
  close?(): unknown;
}

const CLIENTS: Record<string, () => Promise<Client>> = {
  async pg() {
    const client = new pg.Client(url);
    await client.connect();
    return { run: (sql) => client.query(sql), close: () => client.end() };
  },
  async 'postgres.js'() {
    const client = postgres(url, { max: 1 });
    return { run: (sql) => client.unsafe(sql), close: () => client.end() };
  },
  async Drizzle() {
    return { run: (sql) => drizzle(db).execute(sql) };
  },
  async Knex() {
    const client = knex({ client: 'pg', connection: url, pool: { min: 1, max: 1 } });
    return { run: (sql) => client.raw(sql), close: () => client.destroy() };
  },
  async Kysely() {
    const pool = new pg.Pool({ connectionString: url, max: 1 });
    const client = new Kysely({ dialect: new PostgresDialect({ pool }) });
    return { run: (sql) => kyselySql.raw(sql).execute(client), close: () => client.destroy() };
  },
  async MikroORM() {
    const { MikroORM } = createRequire(import.meta.url)('@mikro-orm/postgresql');
    const discovery = { warnWhenNoEntities: false };
    const orm = await MikroORM.init({ clientUrl: url, discovery, pool: { min: 1, max: 1 } });
    return { run: (sql) => orm.em.fork().execute(sql), close: () => orm.close() };
  },
  async TypeORM() {
    const source = await new DataSource({ type: 'postgres', url, poolSize: 1 }).initialize();
    return { run: (sql) => source.query(sql), close: () => source.destroy() };
  },
  async Sequelize() {
    const sequelize = new Sequelize(url, { logging: false, pool: { max: 1 } });
    return { run: (sql) => sequelize.query(sql), close: () => sequelize.close() };
  },
};

describe.each(Object.entries(CLIENTS))('%s', (_, connect) => {
  let client: Client;
  beforeAll(async () => {
    client = await connect();
  });
  afterAll(() => client.close?.());

  it.each(POSTGRES_CASES)('%s', async (_, sql, outcome) => {
    expect(outcomeOf(mapper, await failureOf(() => client.run(sql)))).toBe(outcome);
  });
});

describe("Prisma 7's adapter", () => {
  // The adapter keeps only the name of the index, and no routine.
  const differences: Record<string, string> = {
    'a duplicate in two columns': '409',
    'text too long to index': 'unmapped',
  };
  let adapter: Awaited<ReturnType<PrismaPg['connect']>>;
  beforeAll(async () => {
    adapter = await new PrismaPg({ connectionString: url, max: 1 }).connect();
  });
  afterAll(() => adapter.dispose());

  it.each(POSTGRES_CASES)('%s', async (fault, sql, outcome) => {
    const bare = await failureOf(() => adapter.executeRaw({ sql, args: [], argTypes: [] }));
    const wrapped = new PrismaClientKnownRequestError('Raw query failed.', {
      code: 'P2010',
      clientVersion: '7',
      meta: { driverAdapterError: bare },
    });
    expect(outcomeOf(mapper, bare)).toBe(differences[fault] ?? outcome);
    expect(outcomeOf(mapper, wrapped)).toBe(differences[fault] ?? outcome);
  });
});
