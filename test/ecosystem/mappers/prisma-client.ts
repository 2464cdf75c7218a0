import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CLI = join(import.meta.dirname, '../node_modules/prisma/build/index.js');

const schemaFor = (provider: string) => `
  generator client {
    provider            = "prisma-client"
    output              = "client"
    moduleFormat        = "esm"
    importFileExtension = "js"
  }
  datasource db {
    provider = "${provider}"
  }
  model teams {
    id    Int     @id
    users users[]
    tags  tags[]
  }
  model tags {
    id    Int     @id
    teams teams[]
  }
  model users {
    id      Int     @id
    email   String? @unique
    teamId  Int?
    team    teams?  @relation(fields: [teamId], references: [id])
    bossId  Int?
    boss    users?  @relation("staff", fields: [bossId], references: [id])
    staff   users[] @relation("staff")
  }
`;

/** The tables of that schema, with one record of id 1 in each. */
export const PRISMA_TABLES = [
  'create table teams (id int primary key)',
  'create table tags (id int primary key)',
  'create table "_tagsToteams" ("A" int, "B" int)',
  `create table users (
    id int primary key, email varchar(20) unique, "teamId" int, "bossId" int,
    foreign key ("teamId") references teams (id)
  )`,
  'insert into teams values (1)',
  'insert into tags values (1)',
  `insert into users values (1, 'ann@example.com', 1, null)`,
];

/** Generates a client in a temporary folder, and connects it through a driver adapter. */
export async function generatePrisma(provider: string, adapter: unknown) {
  const folder = mkdtempSync(join(tmpdir(), 'prisma-'));
  try {
    writeFileSync(join(folder, 'schema.prisma'), schemaFor(provider));
    // `generate` never runs the schema engine, but downloads it unless it is given a file.
    const offline = { CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
    const env = { ...process.env, ...offline };
    execFileSync(process.execPath, [CLI, 'generate'], { cwd: folder, env, stdio: 'pipe' });
    const { PrismaClient } = await import(join(folder, 'client/client.ts'));
    const prisma = new PrismaClient({ adapter });
    await prisma.$connect();
    return prisma;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
