import { Injectable } from '@nestjs/common';
import { scheme } from 'nestjs-needs';

const Environment = scheme({
  NODE_ENV: 'str = production',
  PORT: 'int 0..65535 = 3000',
  RECOVERY_URL: 'url = https://example.com/recover',
});

/** The app's settings. A bad environment variable stops the start-up, and is named. */
@Injectable()
export class AppConfig {
  private readonly env = Environment.parse(process.env, { in: 'env' });

  readonly development = this.env.NODE_ENV === 'development';
  readonly port = this.env.PORT;
  readonly recoveryUrl = this.env.RECOVERY_URL;
}
