// What ORMs and drivers really give, through a route with @Returns.
import 'reflect-metadata';
import { createRequire } from 'node:module';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { Controller, Get } from '@nestjs/common';
import { Decimal } from '@prisma/client/runtime/client';
import { NeedsModule, Returns, scheme } from 'nestjs-needs';
import pg from 'pg';
import { DataTypes, Sequelize } from 'sequelize';
import request from 'supertest';
import { DataSource, EntitySchema } from 'typeorm';
import { adapters, startApp } from '../../e2e/app.js';

const require = createRequire(import.meta.url);
const Author = scheme({
  id: 'int',
  name: 'str',
  bio_: 'str',
  balance: 'decimal2',
  joined: 'date',
  books: scheme.list({ title: 'str' }),
});
const joined = '2031-05-06T07:08:09.000Z';
const clean = { id: 1, name: 'Ada', balance: '12.55', joined, books: [{ title: 'Notes' }] };
const whole = {
  ...clean,
  bio: null,
  hash: 'hunter2',
  joined: new Date(joined),
  books: [{ title: 'Notes', draft: 'hunter2' }],
};

const db = new PGlite();
const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 10 });
let url: string;

beforeAll(async () => {
  await db.exec(`
    CREATE TABLE author (id bigint PRIMARY KEY, name text, bio text, hash text, balance numeric, joined timestamptz);
    CREATE TABLE book (id int PRIMARY KEY, title text, draft text, author_id bigint);
    INSERT INTO author VALUES (1, 'Ada', NULL, 'hunter2', 12.55, '${joined}');
    INSERT INTO book VALUES (1, 'Notes', 'hunter2', 1);`);
  await server.start();
  url = `postgres://postgres@${server.getServerConn()}/postgres`;
}, 120_000);
afterAll(async () => {
  await server.stop();
  await db.close();
});

const text = { type: 'text', nullable: true } as const;
const AUTHOR = {
  id: { type: 'bigint', primary: true },
  name: text,
  bio: text,
  hash: text,
  joined: { type: 'timestamptz' },
} as const;
const BOOK = { id: { type: 'int', primary: true }, title: text, draft: text } as const;

const LOADERS = {
  async pg() {
    const client = new pg.Client(url);
    await client.connect();
    const { rows } = await client.query(
      'SELECT *, (SELECT json_agg(book) FROM book) AS books FROM author',
    );
    await client.end();
    return rows[0];
  },
  async TypeORM() {
    class AuthorEntity {}
    const entities = [
      new EntitySchema<Record<string, unknown>>({
        name: 'author',
        target: AuthorEntity,
        tableName: 'author',
        columns: { ...AUTHOR, balance: { type: 'numeric' } },
        relations: { books: { type: 'one-to-many', target: 'book', inverseSide: 'author' } },
      }),
      new EntitySchema<Record<string, unknown>>({
        name: 'book',
        columns: BOOK,
        relations: {
          author: {
            type: 'many-to-one',
            target: 'AuthorEntity',
            joinColumn: { name: 'author_id' },
          },
        },
      }),
    ];
    const source = await new DataSource({
      type: 'postgres',
      url,
      poolSize: 1,
      entities,
    }).initialize();
    const [author] = await source.manager.find(AuthorEntity, { relations: { books: true } });
    await source.destroy();
    return author;
  },
  async MikroORM() {
    const { EntitySchema: Schema, MikroORM } = require('@mikro-orm/postgresql');
    const entities = [
      new Schema({
        name: 'Author',
        properties: {
          ...AUTHOR,
          joined: { type: 'Date' },
          balance: { type: 'decimal' },
          books: { kind: '1:m', entity: 'Book', mappedBy: 'author' },
        },
      }),
      new Schema({
        name: 'Book',
        properties: { ...BOOK, author: { kind: 'm:1', entity: 'Author' } },
      }),
    ];
    const orm = await MikroORM.init({ clientUrl: url, entities, pool: { min: 1, max: 1 } });
    const [author] = await orm.em.fork().findAll('Author', { populate: ['books'] });
    await orm.close();
    return author;
  },
  async Sequelize() {
    const orm = new Sequelize(url, {
      logging: false,
      pool: { max: 1 },
      define: { timestamps: false, freezeTableName: true },
    });
    const { TEXT, DECIMAL, DATE } = DataTypes;
    const authors = orm.define('author', {
      name: TEXT,
      bio: TEXT,
      hash: TEXT,
      balance: DECIMAL,
      joined: DATE,
    });
    authors.hasMany(orm.define('book', { title: TEXT, draft: TEXT }), { foreignKey: 'author_id' });
    const author = await authors.findOne({ include: { all: true } });
    await orm.close();
    return author;
  },
  async Mongoose() {
    const { Mongoose, Schema } = require('mongoose');
    const keys = {
      id: Number,
      name: String,
      bio: String,
      hash: String,
      balance: Schema.Types.Decimal128,
      joined: Date,
    };
    const model = new Mongoose().model(
      'Author',
      new Schema({ ...keys, books: [{ title: String, draft: String }] }),
    );
    return model.hydrate(whole);
  },
  "Prisma's Decimal": async () => ({ ...whole, id: 1n, balance: new Decimal('12.55') }),
};

it.each(Object.entries(LOADERS))(
  'only the declared keys of what %s gives leave',
  async (_orm, load) => {
    const author = await load();
    expect([author.hash, author.books[0].draft]).toEqual(['hunter2', 'hunter2']);
    @Controller()
    class AuthorsController {
      @Get() @Returns(Author) find() {
        return author;
      }
    }
    for (const adapter of adapters) {
      const app = await startApp(adapter, {
        imports: [NeedsModule.forRoot()],
        controllers: [AuthorsController],
      });
      const { body } = await request(app.getHttpServer()).get('/');
      await app.close();
      expect([body, Author.serialize(author)]).toEqual([clean, clean]);
    }
  },
);

it("takes Mongoose's ObjectId as text", () => {
  const { Mongoose, Schema } = require('mongoose');
  const _id = '65a1b2c3d4e5f60718293a4b';
  const note = new Mongoose().model('Note', new Schema({})).hydrate({ _id });
  expect(scheme({ _id: 'str', id: 'str' }).serialize(note)).toEqual({ _id, id: _id });
});
