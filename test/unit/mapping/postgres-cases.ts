const CRAFTED = 'x) already exists. Key (secret)=(y';

export const POSTGRES_TABLES = `
  create table teams (id int primary key);
  create table users (
    email text unique, "nickName" varchar(5) unique, org int, seat int check (seat > 0), alias text,
    team int references teams, owns int references teams on delete restrict, born date, data jsonb,
    unique (org, seat)
  );
  create unique index on users (coalesce(lower(alias), email, 'private'));
  insert into teams values (1), (2);
  insert into users (email, "nickName", org, seat, alias, team, owns)
    values ('ann@example.com', 'ann', 1, 1, '${CRAFTED}', 1, 2);
  insert into users (email, alias) values ('${CRAFTED}', 'other');
`;

const insert = (columns: string, values: string) =>
  `insert into users (${columns}) values (${values})`;
const INCOMPRESSIBLE = `(select string_agg(md5(n::text), '') from generate_series(1, 200) n)`;

/** What is wrong, a statement that fails for it, and the outcome. */
export const POSTGRES_CASES = [
  ['a duplicate', insert('email', `'ann@example.com'`), '409 email'],
  ['a duplicate in a quoted column', insert('"nickName"', `'ann'`), '409 nickName'],
  ['a duplicate in two columns', insert('org, seat', '1, 1'), '409 org seat'],
  ['a value worded like the driver', insert('email', `'${CRAFTED}'`), '409 email'],
  ['such a value in an expression index', insert('alias', `'${CRAFTED}'`), '409'],
  ['a missing parent', insert('team', '9'), '409'],
  ['a parent in use', 'delete from teams where id = 1', '409'],
  ['a restricted parent', 'delete from teams where id = 2', '409'],
  ['a number out of range', insert('org', '3000000000'), '400'],
  ['text too long', insert('"nickName"', `'too long'`), '400'],
  ['text too long to index', insert('email', INCOMPRESSIBLE), '400'],
  ['a NUL in text', insert('email', `convert_from(decode('00', 'hex'), 'utf8')`), '400'],
  ['a NUL in JSON', insert('data', `'"\\u0000"'`), '400'],
  ['bad text for a number', insert('org', `'many'`), '400'],
  ['a date that is none', insert('born', `'2024-02-31'`), '400'],
  ['a failed check', insert('seat', '0'), 'unmapped'],
  ['a missing value', 'insert into teams values (null)', 'unmapped'],
  ['a missing table', 'select * from nowhere', 'unmapped'],
];
