import { Body, Controller, Get, Param, Post, Put, Query, StreamableFile } from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import { Needs, Returns, Throws } from 'nestjs-needs';
import { EmailTaken, NoAvatar, UsernameTaken, UserNotFound } from './users.errors.js';
import { AvatarUpload, SignUp, User, UserPage, UserSearch } from './users.schemes.js';
import { UsersService, type RowPage, type UserRow } from './users.service.js';

const UserId = Needs('int 1..');
const IMAGE = { schema: { type: 'string', format: 'binary' } };

@Controller('users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @Returns(User, { description: 'The new user' })
  @Throws(EmailTaken, UsernameTaken)
  signUp(@Body(Needs(SignUp)) signUp: SignUp): Promise<UserRow> {
    return this.users.signUp(signUp);
  }

  @Get()
  @Returns(UserPage, { description: 'One page of the matches' })
  search(@Query(Needs(UserSearch)) search: UserSearch): Promise<RowPage> {
    return this.users.search(search);
  }

  @Get(':id')
  @Returns(User, { description: 'The user' })
  @Throws(UserNotFound)
  findById(@Param('id', UserId) id: number): Promise<UserRow> {
    return this.users.findById(id);
  }

  @Put(':id/avatar')
  @Returns(User, { description: 'The user whose avatar it is' })
  @Throws(UserNotFound)
  setAvatar(
    @Param('id', UserId) id: number,
    @Body(Needs(AvatarUpload)) { avatar }: AvatarUpload,
  ): Promise<UserRow> {
    return this.users.setAvatar(id, avatar);
  }

  // An image is no JSON, so this reply is documented by hand.
  @Get(':id/avatar')
  @ApiOkResponse({ description: 'The image', content: { 'image/png': IMAGE, 'image/jpeg': IMAGE } })
  @Throws(UserNotFound, NoAvatar)
  async avatarOf(@Param('id', UserId) id: number): Promise<StreamableFile> {
    const { bytes, type } = await this.users.avatarOf(id);
    return new StreamableFile(bytes, { type });
  }
}
