import { messages } from '@electric-sql/pglite';
import { Injectable } from '@nestjs/common';
import { MapsErrors, type ErrorMapper } from 'nestjs-needs';
import { AppConfig } from '../config/app.config.js';
import { EmailTaken, UsernameTaken } from './users.errors.js';

/** Turns a broken unique constraint into a 409. Any other database error stays a masked 500. */
@MapsErrors(messages.DatabaseError)
@Injectable()
export class DuplicateUserMapper implements ErrorMapper {
  constructor(private readonly config: AppConfig) {}

  map(error: messages.DatabaseError): Error | undefined {
    switch (error.constraint) {
      case 'unique_email':
        return new EmailTaken({ props: { recoveryUrl: this.config.recoveryUrl } });
      case 'unique_username':
        return new UsernameTaken();
      default:
        return undefined;
    }
  }
}
