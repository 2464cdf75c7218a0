import { ServerResponse } from 'node:http';
import { Http409Error } from 'nestjs-needs';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

const PLAIN = { name: 'Http500Error', code: 500, status: 500, message: 'Internal Server Error' };

describe.each(adapters)('when answering an error crashes, on %s', (adapter) => {
  let t: ErrorsApp;
  beforeAll(async () => void (t = await startErrorsApp(adapter)));
  afterAll(() => t.app.close());

  /** Throws a 409 from a route whose response refuses its first few replies. */
  const refusing = (times: number) =>
    t.acting((response) => {
      const method = response instanceof ServerResponse ? 'end' : 'send';
      const send = response[method].bind(response);
      response[method] = (...args) => {
        if (times-- > 0) throw new Error('crashed');
        return send(...args);
      };
      throw new Http409Error('Taken');
    });
  const unreadable = () => {
    const get = () => {
      throw new Error('crashed');
    };
    return t.throwing(Object.defineProperty(new Http409Error('Taken'), 'headers', { get }));
  };
  const logged = (status, ...texts) =>
    texts.map((text) => ({
      level: 'error',
      text: expect.stringMatching(`^GET /act ${status} traceId=\\S+ ${text}`),
    }));
  const CRASH = 'fault in error handling: .*crashed';

  describe.each([
    ['its view cannot be made', unreadable],
    ['its reply cannot be written', () => refusing(1)],
  ])('because %s', (_, fail) => {
    it('the client gets a plain 500, and the log both errors under its trace id', async () => {
      const { status, body } = await fail();
      expect([status, body]).toEqual([500, { ...PLAIN, traceId: expect.any(String) }]);
      expect(t.logs).toEqual(logged(500, '.*Taken', CRASH));
      for (const { text } of t.logs) expect(text).toContain(`traceId=${body.traceId} `);
    });

    it("the 500 has the client's format and request id", async () => {
      const { status, type, text } = await fail().accept('text').set('x-request-id', 'r-1');
      expect([status, type]).toEqual([500, 'text/plain']);
      expect(text).toBe('Http500Error: Internal Server Error\nCode: 500\nTrace id: r-1\n');
    });
  });

  it('the connection is closed if the 500 cannot be written either', async () => {
    await expect(refusing(2)).rejects.toThrow('socket hang up');
    expect(t.logs).toEqual(logged(500, '.*Taken', CRASH, CRASH));
  });
});
