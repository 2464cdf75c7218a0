import { PGlite } from '@electric-sql/pglite';
import { Module, type OnApplicationShutdown } from '@nestjs/common';

/** Provides an embedded Postgres, which keeps its data in memory until the app stops. */
@Module({
  providers: [{ provide: PGlite, useFactory: () => PGlite.create() }],
  exports: [PGlite],
})
export class DatabaseModule implements OnApplicationShutdown {
  constructor(private readonly database: PGlite) {}

  onApplicationShutdown(): Promise<void> {
    return this.database.close();
  }
}
