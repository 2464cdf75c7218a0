import { BadRequestException, Body, Controller, HttpException, Post } from '@nestjs/common';
import {
  ErrorMapperService,
  ErrorsService,
  Http400Error,
  Http409Error,
  Http500Error,
  Needs,
  errorToJSON,
} from 'nestjs-needs';
import { needsError } from '../../src/errors/needs-error.js';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

const FORMATS = ['application/json', 'application/problem+json', 'text/html', 'text/plain'];
const huge = 'x'.repeat(500_000);
const many = Array.from({ length: 20_000 }, (_, index) => `item ${index}`);
const tree = (depth) => (depth ? Array.from({ length: 6 }, () => tree(depth - 1)) : 'leaf');
const hundredIssues = (fields) =>
  needsError(
    Array.from({ length: 100 }, () => ({ path: ['a'], code: 'odd', message: 'odd', ...fields })),
    { status: 400 },
  );
const sdkError = (fields) => Object.assign(new Error('Refused'), fields);

@Controller()
class FormController {
  @Post('form')
  form(@Body(Needs({ title_: 'str' })) _form) {}
}

describe.each(adapters)('what goes out on %s', (adapter) => {
  let t: ErrorsApp;
  const showStacks = (value) => t.app.get(ErrorsService).stacks(value);
  beforeAll(async () => {
    t = await startErrorsApp(adapter, {}, { controllers: [FormController] });
  });
  afterEach(() => void showStacks(false));
  afterAll(() => t.app.close());

  it.each(FORMATS)(
    "has nothing of an error that is an HttpException's body, as %s",
    async (format) => {
      const inner = sdkError({
        config: { headers: { Authorization: 'Bearer t0ken' } },
        query: 'SELECT 1',
      });
      const reply = await t.throwing(new HttpException(inner, 502)).accept(format).expect(502);
      expect(reply.text).toContain('Bad Gateway');
      expect(reply.text).not.toMatch(/t0ken|SELECT|Refused/);
      expect(t.logs[0]?.text).toContain('SELECT 1');
      expect(t.logs[0]?.text).not.toContain('t0ken');
    },
  );

  describe('is bounded', () => {
    it.each<[string, Error]>([
      ['text', new Http400Error(huge, { explanation: huge, response: huge })],
      ['names', Object.assign(new HttpException('Bad', 400), { name: huge, errorCode: huge })],
      ['a prop and its key', new Http400Error('Bad', { props: { [huge]: huge } })],
      ['a list in a prop', new Http400Error('Bad', { props: { many } })],
      ['a tree in a prop', new Http400Error('Bad', { props: { tree: tree(6) } })],
      ['a header', new Http400Error('Bad', { headers: { 'X-Got': huge } })],
      ['a list of messages', new BadRequestException(many)],
      ['aggregated errors', new AggregateError([new Http400Error(huge)])],
      ['deep paths', hundredIssues({ path: Array(64).fill('k'.repeat(100)) })],
      ['issues that quote', hundredIssues({ message: huge, details: { got: huge } })],
    ])('in a reply with huge %s', async (_, error) => {
      for (const format of FORMATS) {
        const reply = await t.throwing(error).accept(format).expect(400);
        expect(reply.text.length).toBeLessThan(100_000);
      }
    });

    it('and says how many entries it left out', async () => {
      const { errors } = (await t.throwing(new BadRequestException(many))).body;
      expect(errors[0]).toEqual({ message: 'item 0' });
      expect(errors.at(-1)).toEqual({ message: `and ${many.length - errors.length + 1} more` });
    });

    it('but still lists a hundred unknown keys, however long', async () => {
      const form = Object.fromEntries(many.slice(0, 100).map((key) => [key.padEnd(800, '.'), 1]));
      const reply = await t.http().post('/form').send(form).expect(400);
      expect(reply.body.errors.filter(({ pointer }) => pointer)).toHaveLength(100);
      expect(reply.text.length).toBeLessThan(40_000);
    });

    it('for an unknown route, whose URL stays text', async () => {
      const reply = await t
        .http()
        .get(`/${'a&'.repeat(6000)}`)
        .accept('text/html')
        .expect(404);
      expect(reply.text).toContain('Cannot GET /a&#38;a');
      expect(reply.text.length).toBeLessThan(16_000);
    });

    it('in the log and under stacks, where the cause and the frames survive', async () => {
      showStacks(true);
      const cause = new Error('disk full');
      const reply = await t.throwing(new Http500Error(huge, { meta: { many, huge }, cause }));
      for (const text of [reply.text, t.logs[0]!.text]) {
        expect(text.length).toBeLessThan(50_000);
        expect(text).toMatch(/errors-leaks\.e2e-spec.*disk full/s);
      }
    });
  });

  it.each<[string, object]>([
    ['a URL', { config: { url: 'https://me:s3cret@example.com/?jwt=s3cret&key=s3cret' } }],
    ['basic credentials', { config: { auth: { username: 'me', password: 's3cret' } } }],
    ['a vendor’s header', { config: { headers: { 'Shop-Key': 's3cret', 'X-Auth': 's3cret' } } }],
    ['query parameters', { config: { params: { key: 's3cret', sig: 's3cret' } } }],
    ['a form', { config: { data: 'grant_type=x&client_assertion=s3cret' } }],
    ['a JSON body', { config: { data: '{"credentials":{"id":"s3cret"},"tokens":["s3cret"]}' } }],
    ['a request', { name: 'HttpError', request: { headers: { authorization: 'token s3cret' } } }],
    ['a raw reply', { type: 'AuthenticationError', raw: { intent: { client_secret: 's3cret' } } }],
    ['a config', { $metadata: { httpStatusCode: 401 }, config: { secretAccessKey: 's3cret' } }],
  ])('is a 500 without the secret for an SDK’s 401 that has one in %s', async (_, fields) => {
    showStacks(true);
    const reply = await t.throwing(sdkError({ status: 401, statusCode: 401, ...fields }));
    expect([reply.status, t.logs.length]).toEqual([500, 1]);
    expect(reply.text + t.logs[0]!.text).not.toContain('s3cret');
  });

  it.each([
    '{"a":"s3cret\n"}',
    '["s3cret",]',
    '{"s3cret" 1}',
    `{"${'a'.repeat(50)}":s3cret,"b":1}`,
  ])('quotes nothing of %j under stacks or to handled$', async (text) => {
    showStacks(true);
    const heard: unknown[] = [];
    const subscription = t.app.get(ErrorsService).handled$.subscribe(({ error, original }) => {
      heard.push(errorToJSON(error, { stacks: true }), errorToJSON(original, { stacks: true }));
    });
    const reply = await t.http().post('/act').type('json').send(text).expect(400);
    subscription.unsubscribe();
    expect(heard).toHaveLength(2);
    expect(JSON.stringify([reply.text, heard, t.logs])).not.toContain('s3cret');
  });

  it('hides the text of a Fastify 5xx that Nest 11 has wrapped', async () => {
    class RoutesResolver {
      mapExternalException = () => new HttpException('Plugin at /srv failed', 503);
    }
    const reply = await t.throwing(new RoutesResolver().mapExternalException());
    expect([reply.status, reply.body.message]).toEqual([503, 'Service Unavailable']);
    expect(t.logs[0]!.text).toContain('Plugin at /srv failed');
  });

  it('has the status and headers, and no body, for HEAD', async () => {
    const reply = await t.http().head('/nowhere').expect(404).expect('Cache-Control', 'no-store');
    expect([reply.type, reply.text]).toEqual(['application/json', undefined]);
  });

  it('keeps its status when `issues` holds something else', async () => {
    await t.throwing(Object.assign(new Http409Error(), { issues: ['late', null] })).expect(409);
  });

  it('is not mapped by an async predicate, whose rejection harms nothing', async () => {
    const own = await startErrorsApp(adapter);
    const rejects = async () => Promise.reject(new Error('sour'));
    own.app.get(ErrorMapperService).register(rejects, () => new Http400Error());
    const reply = await own.throwing(new Http409Error());
    await own.app.close();
    expect([reply.status, own.logs[0]?.text]).toEqual([409, expect.stringMatching(/be async/)]);
  });
});
