import { PGlite } from '@electric-sql/pglite';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { hashPassword } from './hash-password.js';
import { NoAvatar, UserNotFound } from './users.errors.js';
import type { SignUp, UserSearch } from './users.schemes.js';

/** A whole row, secrets included. `@Returns` decides what of it a client sees. */
export interface UserRow {
  id: number;
  email: string;
  username: string;
  password_hash: string;
  age: number | null;
  country: SignUp['address']['country'];
}

export interface RowPage {
  page: number;
  size: number;
  total: number;
  users: UserRow[];
}

export interface Avatar {
  type: string;
  bytes: Uint8Array;
}

@Injectable()
export class UsersService implements OnModuleInit {
  constructor(private readonly database: PGlite) {}

  async onModuleInit(): Promise<void> {
    await this.database.exec(`
      CREATE TABLE users (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        email text NOT NULL CONSTRAINT unique_email UNIQUE,
        username text NOT NULL CONSTRAINT unique_username UNIQUE,
        password_hash text NOT NULL,
        age integer,
        country text NOT NULL
      );
      CREATE TABLE avatars (
        user_id bigint PRIMARY KEY REFERENCES users,
        type text NOT NULL,
        bytes bytea NOT NULL
      )`);
  }

  /** A duplicate is left to the database to refuse, and to `DuplicateUserMapper` to explain. */
  async signUp({ email, username, password, age, address }: SignUp): Promise<UserRow> {
    const { rows } = await this.database.query<UserRow>(
      `INSERT INTO users (email, username, password_hash, age, country)
       VALUES ($1, $2, $3, $4, $5) RETURNING *`,
      [email, username, await hashPassword(password), age, address.country],
    );
    return rows[0]!;
  }

  async search({ page, size, filter }: UserSearch): Promise<RowPage> {
    const filters = [filter?.country, filter?.age?.min, filter?.age?.max];
    const matches = `FROM users
      WHERE ($1::text[] IS NULL OR country = ANY($1))
        AND ($2::integer IS NULL OR age >= $2)
        AND ($3::integer IS NULL OR age <= $3)`;

    const counted = await this.database.query<{ total: number }>(
      `SELECT count(*) AS total ${matches}`,
      filters,
    );
    const found = await this.database.query<UserRow>(
      `SELECT * ${matches} ORDER BY id LIMIT $4 OFFSET $5`,
      [...filters, size, (page - 1) * size],
    );
    return { page, size, total: counted.rows[0]!.total, users: found.rows };
  }

  async findById(id: number): Promise<UserRow> {
    const { rows } = await this.database.query<UserRow>('SELECT * FROM users WHERE id = $1', [id]);
    const [user] = rows;
    if (!user) throw new UserNotFound(`No user ${id}`, { props: { id } });
    return user;
  }

  async setAvatar(id: number, image: File): Promise<UserRow> {
    const user = await this.findById(id);
    await this.database.query(
      `INSERT INTO avatars VALUES ($1, $2, $3)
       ON CONFLICT (user_id) DO UPDATE SET type = $2, bytes = $3`,
      [id, image.type, new Uint8Array(await image.arrayBuffer())],
    );
    return user;
  }

  async avatarOf(id: number): Promise<Avatar> {
    await this.findById(id);
    const { rows } = await this.database.query<Avatar>(
      'SELECT type, bytes FROM avatars WHERE user_id = $1',
      [id],
    );
    if (!rows[0]) throw new NoAvatar();
    return rows[0];
  }
}
