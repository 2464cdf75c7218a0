import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Needs, Throws } from 'nestjs-needs';
import { EmailTaken, UsernameTaken, UserNotFound } from './users.errors.js';
import { SignUp, UserSearch } from './users.schemes.js';
import { UsersService, type User, type UserPage } from './users.service.js';

@Controller('users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @Throws(EmailTaken, UsernameTaken)
  signUp(@Body(Needs(SignUp)) signUp: SignUp): Promise<User> {
    return this.users.signUp(signUp);
  }

  @Get()
  search(@Query(Needs(UserSearch)) search: UserSearch): Promise<UserPage> {
    return this.users.search(search);
  }

  @Get(':id')
  @Throws(UserNotFound)
  findById(@Param('id', Needs('int 1..')) id: number): Promise<User> {
    return this.users.findById(id);
  }
}
