import {
  Controller,
  Post,
  type INestApplication,
  type PipeTransform,
  type Provider,
} from '@nestjs/common';
import { Needs, NeedsModule, scheme } from 'nestjs-needs';
import request from 'supertest';
import { startApp, type Adapter } from './app.js';

export const Note = scheme({ text: 'str', stars_: 'int' });
export class NoteDto extends Needs.dto(Note) {}

/** A controller that answers `POST /` with its one argument, whose type the compiler gave as `metatype`. */
export function echo(decorator: ParameterDecorator, metatype: unknown = Object) {
  @Controller()
  class EchoController {
    @Post() echo(@decorator value: unknown) {
      return { value };
    }
  }
  Reflect.defineMetadata('design:paramtypes', [metatype], EchoController.prototype, 'echo');
  return EchoController;
}

/** Gives `start`, whose apps are closed after each test. `needs: null` leaves `NeedsModule` out. */
export function appsOn(adapter: Adapter) {
  const apps: INestApplication[] = [];
  afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));

  async function start(
    controller,
    {
      needs = {} as object | null,
      providers = [] as Provider[],
      pipes = [] as PipeTransform[],
    } = {},
  ) {
    const imports = needs ? [NeedsModule.forRoot(needs)] : [];
    const app = await startApp(
      adapter,
      { imports, controllers: [controller], providers },
      (starting) => {
        apps.push(starting.useGlobalPipes(...pipes));
      },
    );
    return request(app.getHttpServer());
  }

  return { apps, start };
}
