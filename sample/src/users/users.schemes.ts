import { scheme, type Infer } from 'nestjs-needs';

const country = scheme(['ca', 'de', 'jp', 'us']);

export const SignUp = scheme({
  username: /^[a-z0-9_]{3,20}$/,
  email: 'trim lower email ..100',
  password: 'str 8..72',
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
