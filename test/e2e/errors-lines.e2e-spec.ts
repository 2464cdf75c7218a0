import { BadRequestException, Body, Controller, Post } from '@nestjs/common';
import createHttpError from 'http-errors';
import { ErrorsService, formatError, Http400Error, Http500Error, Needs } from 'nestjs-needs';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

const FRAME = '\n    at forged (x.js:1:1)';
const FORGED_LINE = /^[\s│]*(at forged|Trace id: 1$|Caused by forged|\[1\/1] forged|├─ forged)/m;
const withMessage = (error, message) => Object.assign(error, { stack: error.stack, message });

@Controller()
class NameController {
  @Post('name')
  name(@Body(Needs({ name_: 'str' })) _body) {}
}

describe.each(adapters)('on %s', (adapter) => {
  let t: ErrorsApp;
  beforeAll(async () => {
    t = await startErrorsApp(adapter, {}, { controllers: [NameController] });
  });
  afterEach(() => void t.app.get(ErrorsService).stacks(false));
  afterAll(() => t.app.close());

  describe("a client's text starts no line", () => {
    it.each(['\n', '\r', '\u2028', '\u0085', '\u001b[1G', '\u202e'])('after %j', async (mark) => {
      const body = { [`a${mark}Trace id: 1`]: 1 };
      const { text } = await t.http().post('/name').accept('text/plain').send(body).expect(400);
      expect(text).toContain('Trace id: 1');
      expect(text).not.toContain(`${mark}Trace id`);
    });

    it.each<[string, () => unknown]>([
      ['a message', () => new Error(`No${FRAME}\nCaused by forged${FRAME}`)],
      ['a name', () => ({ name: FRAME.slice(1), message: 'No' })],
      ['a cause', () => new Http500Error('No:', { cause: new Error(`x${FRAME}`) })],
      ['a long message', () => new Error(FRAME.repeat(5000))],
      ['a masked message', () => new Error(`token=a${FRAME}\n{"token":"a${FRAME}`)],
      ['a message that grew', () => withMessage(new Error(`x${FRAME}`), `In a: x${FRAME}!`)],
      ['a replaced message', () => withMessage(new Error(`x${FRAME}`), 'Other')],
      ['advice', () => new Http500Error('No', { explanation: 'a\nTrace id: 1' })],
      ['a prop', () => new Http500Error('', { expose: true, props: { 'Trace id': 1, a: FRAME } })],
    ])('from %s, and the true frames stay', async (where, make) => {
      t.app.get(ErrorsService).stacks(true);
      const { text } = await t.throwing(make()).accept('text/plain').expect(500);
      for (const output of [text, t.logs[0]!.text]) {
        expect(output).not.toMatch(FORGED_LINE);
        expect(output.includes('errors-lines.e2e-spec')).toBe(where !== 'a name');
      }
    });
  });

  it('logs meta that only sounds like a stack or a secret', async () => {
    await t.throwing(new Http500Error('No', { meta: { stack: 'prod-eu', maxTokens: 5 } }));
    expect(t.logs[0]!.text).toContain('"meta":{"stack":"prod-eu","maxTokens":5}');
  });

  it.each([
    ['list', { meta: { ids: Array(200_000).fill(1), order: 7 } }],
    ['object', { props: Object.fromEntries(Array(50_000).fill(1).entries()) }],
  ])('logs the frames and the cause that follow a huge %s', async (kind, options) => {
    await t.throwing(new Http500Error('No', { ...options, cause: new Error('disk full') }));
    expect(t.logs[0]!.text).toMatch(/errors-lines\.e2e-spec.*Caused by Error: disk full/s);
    if (kind === 'list') expect(t.logs[0]!.text).toContain('"order":7');
  });

  it.each<[string, (cause: Error) => Error]>([
    ['an exception', ({ message }) => new BadRequestException(message)],
    ['one with a cause', (cause) => new BadRequestException(cause.message, { cause })],
    ['an error of http-errors', ({ message }) => createHttpError(400, message)],
    ['an error of ours', ({ message }) => new Http400Error(message)],
  ])("keeps a handler's words about JSON of its own, in %s", async (_, make) => {
    const cause = new SyntaxError('Unexpected end of JSON input');
    expect((await t.throwing(make(cause)).expect(400)).body.message).toBe(cause.message);
  });
});

describe.each(['terminal', 'text'] as const)('formatError as %s', (format) => {
  const show = (error) => formatError(error, { format, colors: false, stacks: true });

  it.each([FRAME, '\n  [1/1] forged', '\n├─ forged'])('starts no line with %j', (text) => {
    const error = Object.assign(new Error(`No${text}`), { [text.slice(1)]: text });
    expect(show(error)).toContain('forged');
    expect(show(error)).not.toMatch(FORGED_LINE);
  });

  it('shows a key that starts with $', () => {
    const error = Object.assign(new Error('No'), { $metadata: { attempts: 3 } });
    expect(show(error)).toContain('$metadata: {"attempts":3}');
  });
});
