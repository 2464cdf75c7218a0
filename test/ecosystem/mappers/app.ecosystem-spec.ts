import { Controller, Get, type INestApplication } from '@nestjs/common';
import { jest } from '@jest/globals';
import axios from 'axios';
import Database from 'libsql';
import { DatabaseErrorMapper, ErrorsModule, UpstreamErrorMapper } from 'nestjs-needs';
import { adapters, startApp } from '../../e2e/app.js';
import { startUpstream } from '../../unit/mapping/upstream.js';

const upstream = await startUpstream();
const db = new Database(':memory:');
db.exec(`create table users (email text unique); insert into users values ('ann@example.com')`);
afterAll(() => {
  upstream.close();
  db.close();
});

@Controller()
class FailingController {
  @Get('duplicate') duplicate() {
    db.prepare('insert into users values (?)').run('ann@example.com');
  }
  @Get('bug') bug() {
    db.prepare('select * from nowhere').run();
  }
  @Get('denied') denied() {
    const headers = { Authorization: 'Bearer s3cret' };
    return axios.get(`${upstream.url}/401`, { headers, proxy: false });
  }
  @Get('hangs') hangs() {
    return fetch(upstream.url, { signal: AbortSignal.timeout(20) });
  }
}

const SET_UPS = {
  'in the mappers option': {
    imports: [ErrorsModule.forRoot({ mappers: [DatabaseErrorMapper, new UpstreamErrorMapper()] })],
  },
  'as providers': {
    imports: [ErrorsModule.forRoot()],
    providers: [DatabaseErrorMapper, UpstreamErrorMapper],
  },
};

describe.each(adapters)('on %s', (adapter) => {
  describe.each(Object.entries(SET_UPS))('%s', (_, metadata) => {
    const logger = { log() {}, warn() {}, error: jest.fn() };
    const traceId = expect.any(String);
    let app: INestApplication;
    beforeAll(async () => {
      app = await startApp(adapter, { ...metadata, controllers: [FailingController] });
      app.useLogger(logger);
    });
    afterAll(() => app.close());

    const errors = [{ pointer: '/email', code: 'duplicate', message: 'already exists' }];
    it.each([
      ['duplicate', 409, { message: 'The record already exists', errors }],
      ['bug', 500, { message: 'Internal Server Error', traceId }],
      ['denied', 502, { message: 'Bad Gateway', traceId }],
      ['hangs', 504, { message: 'Gateway Timeout', traceId }],
    ])('answers /%s with %i and nothing of the cause', async (path, status, members) => {
      const reply = await fetch(`${await app.getUrl()}/${path}`);
      expect(reply.status).toBe(status);
      expect(reply.headers.has('www-authenticate')).toBe(false);
      const name = `Http${status}Error`;
      expect(await reply.json()).toEqual({ name, code: status, status, ...members });
    });

    it('logs the original, without its token', async () => {
      logger.error.mockClear();
      await fetch(`${await app.getUrl()}/denied`);
      const logged = JSON.stringify(logger.error.mock.calls);
      expect(logged).toContain('status code 401');
      expect(logged).not.toContain('s3cret');
    });
  });
});
