import { Module } from '@nestjs/common';
import { ErrorsModule } from 'nestjs-needs';
import { ConfigModule } from '../config/config.module.js';
import { DatabaseModule } from '../database/database.module.js';
import { DuplicateUserMapper } from './duplicate-user.mapper.js';
import { UsersController } from './users.controller.js';
import { EmailTaken, NoAvatar, UsernameTaken, UserNotFound } from './users.errors.js';
import { UsersService } from './users.service.js';

@Module({
  imports: [
    ConfigModule,
    DatabaseModule,
    ErrorsModule.forFeature([EmailTaken, NoAvatar, UsernameTaken, UserNotFound]),
  ],
  controllers: [UsersController],
  providers: [UsersService, DuplicateUserMapper],
})
export class UsersModule {}
