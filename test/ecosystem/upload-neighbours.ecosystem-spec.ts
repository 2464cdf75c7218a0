import multipart from '@fastify/multipart';
import { Body, Controller, Post, Req, UploadedFile, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { Needs, NeedsModule, scheme } from 'nestjs-needs';
import { startApp } from '../e2e/app.js';
import { formOf, png, post } from '../e2e/uploads-app.js';

@Controller()
class PhotosController {
  @Post('ours') ours(@Body('photo', Needs(scheme.file())) photo: File) {
    return [photo.name];
  }
  @Post('multer') @UseInterceptors(FileInterceptor('photo')) multer(@UploadedFile() photo) {
    return [photo.originalname];
  }
  @Post('parts') async parts(@Req() request) {
    return [(await request.file()).filename];
  }
  @Post('attached') attached(@Req() request) {
    return [request.body.photo.filename];
  }
}

it.each([
  ['multer', 'express', undefined],
  ['parts', 'fastify', {}],
  ['attached', 'fastify', { attachFieldsToBody: true }],
] as const)('a route with scheme.file works beside /%s on %s', async (route, adapter, options) => {
  const metadata = { imports: [NeedsModule.forRoot()], controllers: [PhotosController] };
  const app = await startApp(adapter, metadata, (starting) => {
    if (options) starting.getHttpAdapter().getInstance().register(multipart, options);
  });
  try {
    for (const path of ['ours', route]) {
      const reply = await post(`${await app.getUrl()}/${path}`, formOf(['photo', png()]));
      expect(reply).toEqual([201, ['a.png']]);
    }
  } finally {
    await app.close();
  }
});
