import { scheme, type Infer } from 'nestjs-needs';

const country = scheme(['ca', 'de', 'jp', 'us']);

/** What anyone may see of a user. The service gives whole rows, and only these keys leave. */
export const User = scheme({
  id: scheme.field('int', { example: 1 }),
  username: scheme.field('str', { example: 'mira' }),
  age: 'int 13..120|null',
  country,
}).named('User');

export const UserPage = scheme({
  page: scheme.field('int', { example: 1 }),
  size: 'int 1..100',
  total: scheme.field('int', { description: 'The number of matches on all pages.', example: 1 }),
  users: scheme.list(User),
}).named('UserPage');

export const SignUp = scheme({
  username: scheme.field(/^[a-z0-9_]{3,20}$/, { example: 'mira' }),
  email: 'trim lower email ..100',
  password: scheme.field('str 8..72', { example: 'plum-orchard' }),
  age_: 'int 13..120',
  address: { country },
});
export type SignUp = Infer<typeof SignUp>;

export const AvatarUpload = scheme({
  avatar: scheme.file({ max: '1mb', types: ['image/png', 'image/jpeg'] }),
});
export type AvatarUpload = Infer<typeof AvatarUpload>;

export const UserSearch = scheme({
  page: 'int 1.. = 1',
  size: 'int 1..100 = 20',
  filter_: {
    country_: scheme.list(country),
    age_: { min_: 'int 0..120', max_: 'int 0..120' },
  },
});
export type UserSearch = Infer<typeof UserSearch>;
