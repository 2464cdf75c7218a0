import { Module } from '@nestjs/common';
import { ErrorsModule, NeedsModule } from 'nestjs-needs';
import { AppConfig } from './config/app.config.js';
import { ConfigModule } from './config/config.module.js';
import { german } from './german.js';
import { UsersModule } from './users/users.module.js';

@Module({
  imports: [
    NeedsModule.forRoot({ fractions: 'reject', requireSchemes: true }),
    ErrorsModule.forRootAsync({
      imports: [ConfigModule],
      inject: [AppConfig],
      useFactory: (config: AppConfig) => ({
        title: 'User directory',
        stacks: config.development,
        catalog: '/errors',
        languages: { de: german },
      }),
    }),
    UsersModule,
  ],
})
export class AppModule {}
