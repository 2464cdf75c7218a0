import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { PrismaMariaDb } from '@prisma/adapter-mariadb';
import { PrismaPg } from '@prisma/adapter-pg';
import { DatabaseErrorMapper } from 'nestjs-needs';
import { failureOf, outcomeOf } from '../../unit/mapping/outcome.js';
import { startMariaDb, wantsMariaDb } from './mariadb-server.js';
import { startPostgres } from './pglite-server.js';
import { generatePrisma, PRISMA_TABLES } from './prisma-client.js';

const mapper = new DatabaseErrorMapper();
const [one, none] = [{ id: 1 }, { id: 9 }];

const DATABASES = [
  {
    provider: 'sqlite',
    start: async () => ({ url: ':memory:', stop() {} }),
    adapterFor: (url) => new PrismaBetterSqlite3({ url }),
  },
  {
    provider: 'postgresql',
    start: startPostgres,
    adapterFor: (connectionString) => new PrismaPg({ connectionString, max: 1 }),
  },
  { provider: 'mysql', start: startMariaDb, adapterFor: (url) => new PrismaMariaDb(url) },
].filter(({ provider }) => provider !== 'mysql' || wantsMariaDb);

describe.each(DATABASES)(
  'a generated Prisma client on $provider',
  ({ provider, start, adapterFor }) => {
    let server, prisma;
    beforeAll(async () => {
      server = await start();
      prisma = await generatePrisma(provider, adapterFor(server.url));
      for (const sql of PRISMA_TABLES) {
        await prisma.$executeRawUnsafe(provider === 'mysql' ? sql.replaceAll('"', '`') : sql);
      }
    }, 120_000);
    afterAll(async () => {
      await prisma?.$disconnect();
      await server?.stop();
    });

    const create = (data) => prisma.users.create({ data: { id: 2, ...data } });
    const update = (model, where, data) => prisma[model].update({ where, data });
    const find = (id) => prisma.users.findUniqueOrThrow({ where: { id } });
    const duplicate = provider === 'mysql' ? '409' : '409 email';

    it.each<[string, string, () => unknown]>([
      ['a duplicate', duplicate, () => create({ email: 'ann@example.com' })],
      ['a missing parent', '409', () => create({ teamId: 9 })],
      ['a parent in use', '409', () => prisma.teams.delete({ where: one })],
      ['connecting a missing parent', '409', () => create({ team: { connect: none } })],
      ['that in an update', '409', () => update('users', one, { team: { connect: none } })],
      ['that within one model', '409', () => create({ boss: { connect: none } })],
      [
        'connecting a missing child',
        '409',
        () => update('teams', one, { users: { connect: none } }),
      ],
      ['connecting a missing peer', '409', () => update('teams', one, { tags: { connect: none } })],
      ['finding no record', '404', () => find(9)],
      ['that in a batch', '404', () => Promise.all([8, 9].map(find))],
      ['updating no record', '404', () => update('users', none, { email: 'bo' })],
      ['deleting no record', '404', () => prisma.users.delete({ where: none })],
      ['giving no record a parent', '404', () => update('users', none, { team: { connect: one } })],
      ['giving no record a child', '404', () => update('teams', none, { users: { connect: one } })],
      ['giving no record a peer', '404', () => update('teams', none, { tags: { connect: one } })],
      ['deleting no child', '404', () => update('teams', one, { users: { delete: none } })],
      [
        'a raw duplicate',
        duplicate,
        () => prisma.$executeRaw`insert into users (id, email) values (2, 'ann@example.com')`,
      ],
      ['an unknown argument', 'unmapped', () => create({ nowhere: 1 })],
      ['a missing table', 'unmapped', () => prisma.$queryRaw`select * from nowhere`],
    ])('%s is %s', async (_, outcome, call) => {
      expect(outcomeOf(mapper, await failureOf(call))).toBe(outcome);
    });

    it('a value that does not fit is 400', async () => {
      // SQLite heeds no length.
      const call = () =>
        provider === 'sqlite'
          ? prisma.$executeRaw`insert into teams (rowid) values ('one')`
          : create({ email: 'a'.repeat(21) });
      expect(outcomeOf(mapper, await failureOf(call))).toBe('400');
    });
  },
);
