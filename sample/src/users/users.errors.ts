import { Http404Error, Http409Error, scheme } from 'nestjs-needs';

export class UserNotFound extends Http404Error.subclass('UserNotFound', {
  message: 'No such user',
  response: 'Check the id, or search at /users.',
}).withProps(scheme({ id: 'int 1..' })) {}

export class NoAvatar extends Http404Error.subclass('NoAvatar', {
  message: 'That user has no avatar',
  response: 'Upload one with PUT.',
}) {}

export class UsernameTaken extends Http409Error.subclass('UsernameTaken', {
  message: 'That username is taken',
  response: 'Choose another.',
}) {}

export class EmailTaken extends Http409Error.subclass('EmailTaken', {
  message: 'That email address has an account',
  response: 'Recover the account, or use another address.',
}).withProps(scheme({ recoveryUrl: 'url' })) {}
