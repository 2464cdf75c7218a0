import { Body, Controller, Get, Param, Post, Put, Query, StreamableFile } from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import { Needs, Throws } from 'nestjs-needs';
import { EmailTaken, NoAvatar, UsernameTaken, UserNotFound } from './users.errors.js';
import { AvatarUpload, SignUp, UserSearch } from './users.schemes.js';
import { UsersService, type User, type UserPage } from './users.service.js';

const UserId = Needs('int 1..');
const IMAGE = { schema: { type: 'string', format: 'binary' } };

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
  findById(@Param('id', UserId) id: number): Promise<User> {
    return this.users.findById(id);
  }

  @Put(':id/avatar')
  @Throws(UserNotFound)
  setAvatar(
    @Param('id', UserId) id: number,
    @Body(Needs(AvatarUpload)) { avatar }: AvatarUpload,
  ): Promise<User> {
    return this.users.setAvatar(id, avatar);
  }

  @Get(':id/avatar')
  @ApiOkResponse({ description: 'The image', content: { 'image/png': IMAGE, 'image/jpeg': IMAGE } })
  @Throws(UserNotFound, NoAvatar)
  async avatarOf(@Param('id', UserId) id: number): Promise<StreamableFile> {
    const { bytes, type } = await this.users.avatarOf(id);
    return new StreamableFile(bytes, { type });
  }
}
