// What the ORMs throw by themselves, as a client and the log get it.
import { createRequire } from 'node:module';
import express from 'express';
import { Kysely, PostgresDialect } from 'kysely';
import { DatabaseErrorMapper } from 'nestjs-needs';
import * as plain from 'nestjs-needs/express';
import pg from 'pg';
import { DataTypes, Sequelize } from 'sequelize';
import request from 'supertest';
import { DataSource, EntitySchema } from 'typeorm';
import { adapters } from '../../e2e/app.js';
import { startErrorsApp } from '../../e2e/errors-app.js';
import { failureOf } from '../../unit/mapping/outcome.js';
import { startPostgres } from './pglite-server.js';

const require = createRequire(import.meta.url);
const { EntitySchema: MikroSchema, MikroORM } = require('@mikro-orm/postgresql');
const { Mongoose, Schema, mongo } = require('mongoose');

const VALUE = 'Zaphod';
const where = { name: VALUE };
const { url, stop } = await startPostgres(`
  create table users (id int primary key, name varchar(5));
  insert into users values (1, 'Ann');`);

const columns = { id: { type: 'int', primary: true }, name: { type: 'text' } } as const;
const typeorm = await new DataSource({
  type: 'postgres',
  url,
  poolSize: 1,
  entities: [new EntitySchema({ name: 'users', columns })],
}).initialize();
const mikro = await MikroORM.init({
  clientUrl: url,
  entities: [new MikroSchema({ name: 'users', properties: columns })],
  pool: { min: 1, max: 1 },
});
const pool = new pg.Pool({ connectionString: url, max: 1 });
const kysely = new Kysely<{ users: typeof where }>({ dialect: new PostgresDialect({ pool }) });
const sequelize = new Sequelize(url, { logging: false, pool: { max: 1 } });
const users = sequelize.define(
  'users',
  { name: { type: DataTypes.TEXT, allowNull: false, validate: { isEmail: true, len: [9, 99] } } },
  {
    timestamps: false,
    validate: {
      isNotThirteen() {
        if (this.id === 13) throw new Error(`${VALUE} is unlucky`);
      },
    },
  },
);
const accounts = sequelize.define('accounts', {
  password: { type: DataTypes.TEXT, validate: { len: [12, 99] } },
});

const Person = new Mongoose().model(
  'Person',
  new Schema(
    {
      email: { type: String, required: true, unique: [true, `${VALUE} is taken`] },
      role: { type: String, enum: ['admin'] },
      password: { type: String, minLength: 12 },
      token: { type: String, match: /^\d+$/ },
      pets: [{ age: Number }],
      home: new Schema({ city: { type: String, required: true } }),
    },
    { bufferCommands: false, autoCreate: false, autoIndex: false },
  ),
);
// No MongoDB server runs, so the collection gives its answers.
Person.collection.findOne = async () => null;
Person.collection.insertOne = async () => {
  const [keyPattern, keyValue] = [{ email: 1 }, { email: VALUE }];
  throw new mongo.MongoServerError({ errmsg: 'E11000', code: 11000, keyPattern, keyValue });
};

afterAll(async () => {
  await Promise.all([typeorm.destroy(), mikro.close(), pool.end(), sequelize.close()]);
  await stop();
});

const notFound = { status: 404, message: 'The record does not exist' };
const badValue = { status: 400, message: 'A value is malformed, too long or out of range' };
const notValid = (...errors) => ({ status: 400, message: 'The record is not valid', errors });
const bad = (pointer) => ({ pointer, code: 'invalid-value', message: 'is not valid' });
const absent = (pointer) => ({
  pointer,
  code: 'param-expected',
  message: 'expected a value, but it is missing',
});
const duplicate = (pointer) => ({
  status: 409,
  message: 'The record already exists',
  errors: [{ pointer, code: 'duplicate', message: 'already exists' }],
});

const LOGGED: [string, object, () => unknown][] = [
  ["TypeORM's findOneOrFail", notFound, () => typeorm.manager.findOneByOrFail('users', where)],
  ["MikroORM's findOneOrFail", notFound, () => mikro.em.fork().findOneOrFail('users', where)],
  [
    "Kysely's executeTakeFirstOrThrow",
    notFound,
    () =>
      kysely.selectFrom('users').selectAll().where('name', '=', VALUE).executeTakeFirstOrThrow(),
  ],
  ["Sequelize's rejectOnEmpty", notFound, () => users.findOne({ where, rejectOnEmpty: true })],
  ["Mongoose's orFail", notFound, () => Person.findOne({ email: VALUE }).orFail()],
  ["Sequelize's validators", notValid(bad('/name')), () => users.create(where)],
  ["Sequelize's allowNull", notValid(absent('/name'), bad('')), () => users.create({ id: 13 })],
  ["Mongoose's cast", notValid(bad('/_id')), () => Person.findById(VALUE)],
  [
    "Mongoose's validators",
    notValid(bad('/role')),
    () => Person.create({ email: 'a', role: VALUE }),
  ],
  ["Mongoose's required", notValid(absent('/email')), () => Person.create({})],
  [
    "Mongoose's subdocuments",
    notValid(bad('/pets/0/age'), absent('/home/city')),
    () => Person.create({ email: 'a', pets: [{ age: VALUE }], home: {} }),
  ],
  ["the server's own bad literal", badValue, () => typeorm.query(`select 'x'::int`)],
  [
    'a hash too long for its column',
    badValue,
    () => typeorm.query(`update users set name = md5('')`),
  ],
  [
    'a foreign key',
    { status: 409, message: 'A related record is missing or still in use' },
    () =>
      typeorm.query('create table pets (owner int references users); insert into pets values (9)'),
  ],
];

const UNLOGGED: typeof LOGGED = [
  ["Mongoose's unique with a text", duplicate('/email'), () => Person.create({ email: VALUE })],
  ["Sequelize's duplicate", duplicate('/id'), () => users.create({ id: 1 }, { validate: false })],
];

async function startExpress() {
  const logs: object[] = [];
  const handler = plain.errorHandler({
    mappers: [new plain.UpstreamErrorMapper(), plain.DatabaseErrorMapper],
    log: (level, line, stack) => void logs.push({ level, text: `${line}\n${stack}` }),
  });
  const throwing = (error) => {
    logs.length = 0;
    return request(express().use((_req, _res, next) => next(error), handler)).get('/');
  };
  return { logs, throwing };
}

describe.each([...adapters, 'plain Express'] as const)('on %s', (platform) => {
  let t;
  beforeAll(async () => {
    const mappers = [DatabaseErrorMapper];
    t = await (platform === 'plain Express'
      ? startExpress()
      : startErrorsApp(platform, { mappers }));
  });
  afterAll(() => t.app?.close());

  async function expectReply(error, members) {
    const { status } = members;
    const reply = await t.throwing(error).expect(status);
    expect(reply.body).toEqual({ name: `Http${status}Error`, code: status, ...members });
  }

  it.each(LOGGED)('answers %s, and logs the original at warn', async (_, members, call) => {
    const error = await failureOf(call);
    await expectReply(error, members);
    const text = expect.stringContaining(`"cause":{"name":"${error.name}"`);
    expect(t.logs).toEqual([{ level: 'warn', text }]);
  });

  it.each(UNLOGGED)('answers %s, and logs nothing', async (_, members, call) => {
    await expectReply(await failureOf(call), members);
    expect(t.logs).toEqual([]);
  });

  it.each(['password', 'token'])('logs no %s that Mongoose refuses', async (field) => {
    const error = await failureOf(() => Person.create({ email: 'a', [field]: 'hunter2' }));
    expect(error.message).toContain('hunter2');
    await expectReply(error, notValid(bad(`/${field}`)));
    expect(t.logs).toEqual([{ level: 'warn', text: expect.not.stringContaining('hunter2') }]);
  });

  it('logs no password that Sequelize refuses', async () => {
    const error = await failureOf(() => accounts.create({ password: 'hunter2' }));
    await expectReply(error, notValid(bad('/password')));
    expect(t.logs).toEqual([{ level: 'warn', text: expect.not.stringContaining('hunter2') }]);
  });
});

it.each([
  class EntityNotFoundError extends Error {},
  class NotFoundError extends Error {},
  class NoResultError extends Error {},
  class DocumentNotFoundError extends Error {},
  class CastError extends Error {},
  class ValidationError extends Error {},
])("leaves the app's own %p", (Class) => {
  const error = Object.assign(new Class(), { name: Class.name, path: 'id', errors: {} });
  expect(new DatabaseErrorMapper().map(error)).toBeUndefined();
});
