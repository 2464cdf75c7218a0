import { All, Controller, Req, Res, type ModuleMetadata } from '@nestjs/common';
import { ErrorsModule, type ErrorsModuleOptions } from 'nestjs-needs';
import request from 'supertest';
import { startApp, type Adapter } from './app.js';

/** Starts an app with `ErrorsModule` and a route, `/act`, that does whatever a test tells it to. */
export async function startErrorsApp(
  adapter: Adapter,
  options: ErrorsModuleOptions = {},
  metadata: ModuleMetadata = {},
  configure?: Parameters<typeof startApp>[2],
) {
  let action;
  const logs: { level: string; text: string }[] = [];
  const writer =
    (level) =>
    (...parts) => {
      if (parts.at(-1) === 'ErrorsFilter') logs.push({ level, text: parts.join('\n') });
    };

  @Controller()
  class ActController {
    @All('act')
    act(@Req() req, @Res({ passthrough: true }) res) {
      return action(res, req);
    }
  }

  const app = await startApp(
    adapter,
    {
      ...metadata,
      imports: [ErrorsModule.forRoot(options), ...(metadata.imports ?? [])],
      controllers: [ActController, ...(metadata.controllers ?? [])],
    },
    (starting) => {
      starting.useLogger({ log: writer('log'), warn: writer('warn'), error: writer('error') });
      return configure?.(starting);
    },
  );
  const http = () => {
    logs.length = 0;
    return request(app.getHttpServer());
  };
  const acting = (act) => {
    action = act;
    return http().get('/act');
  };
  const throwing = (error) =>
    acting(() => {
      throw error;
    });
  return { app, logs, http, acting, throwing };
}

export type ErrorsApp = Awaited<ReturnType<typeof startErrorsApp>>;
