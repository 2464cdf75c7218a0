import { Writable } from 'node:stream';
import { jest } from '@jest/globals';
import beautiful from 'modern-errors-beautiful';
import bugs from 'modern-errors-bugs';
import clean from 'modern-errors-clean';
import cli from 'modern-errors-cli';
import http from 'modern-errors-http';
import processPlugin from 'modern-errors-process';
import serialize from 'modern-errors-serialize';
import switchPlugin from 'modern-errors-switch';
import winstonPlugin from 'modern-errors-winston';
import { BaseError } from 'nestjs-needs/core';
import winston from 'winston';

afterEach(() => jest.restoreAllMocks());

describe.each([false, true])('with mergeCause: %s', (mergeCause) => {
  const Root = BaseError.subclass('Root', { mergeCause });

  describe('modern-errors-serialize', () => {
    const App = Root.subclass('App', { plugins: [serialize, http] });
    const Leaf = App.subclass('Branch').subclass('Leaf', { status: 409, props: { _a: 'hush' } });

    it("brings back a grandchild with its props, stack, errors and plugins' options", () => {
      const options = { props: { rows: [1, 2] }, errors: [new App('part')], http: { title: 'T' } };
      const error = new Leaf('Clash', options);
      const revived = App.parse(JSON.parse(JSON.stringify(error)));
      expect(revived).toBeInstanceOf(Leaf);
      expect(revived).toMatchObject({ message: 'Clash', status: 409, rows: [1, 2] });
      expect(revived.stack).toBe(error.stack);
      expect(revived.errors![0]).toBeInstanceOf(App);
      expect(revived.httpResponse().title).toBe('T');
    });

    it('writes no private prop', () => {
      const cause = new Leaf('inner', { props: { _b: 'hush' } });
      const text = JSON.stringify(new Leaf('m', { cause, props: { _c: 'hush', seen: 1 } }));
      expect(text).toContain('"seen":1');
      expect(text).not.toContain('hush');
    });
  });

  it('modern-errors-http layers its options', () => {
    const App = Root.subclass('App', { plugins: [http], http: { status: 402, title: 'class' } });
    const error = new App('Pay first', { http: { title: 'instance' }, props: { due: 3 } });
    expect(error.httpResponse({ instance: '/bills/1' })).toMatchObject({
      status: 402,
      title: 'instance',
      instance: '/bills/1',
      detail: 'Pay first',
      extra: { due: 3 },
    });
  });

  it('modern-errors-bugs adds its address once, to the message and the stack', () => {
    const App = Root.subclass('App', { plugins: [bugs], bugs: 'https://example.com/bugs' });
    const error = new App('Outer:', { cause: new App('Inner') });
    expect(error.message).toMatch(/^Outer: Inner\n[^\n]*https:\/\/example.com\/bugs$/);
    expect(error.stack).toContain(`App: ${error.message}\n    at `);
  });

  it('modern-errors-clean shortens the paths in a stack', () => {
    const App = Root.subclass('App', { plugins: [clean] });
    expect(new Root('m').stack).toContain(process.cwd());
    for (const error of [new App('m'), App.of('m'), App.normalize(new Error('m'))]) {
      expect(error.stack).toMatch(/^App: m\n.*[( ]test.unit.errors.base.official-plugins/);
    }
  });

  it('modern-errors-beautiful prints an error', () => {
    const App = Root.subclass('App', { plugins: [beautiful], beautiful: { colors: false } });
    const error = new App('No ink', { props: { tray: 2, _pin: 'hush' } });
    const text = error.beautiful({ icon: 'warning', stack: false });
    expect(text).toMatch(/^(⚠|‼) .*App: No ink[^]*tray: 2/);
    expect(text).not.toMatch(/hush|\.spec\.ts/);
  });

  it('modern-errors-cli logs any error and exits with its code', () => {
    const exit = jest.spyOn(process, 'exit').mockImplementation(() => undefined as never);
    const log = jest.fn();
    const App = Root.subclass('App', { plugins: [cli], cli: { exitCode: 7, timeout: 0, log } });
    const { exitCode } = process;
    try {
      App.exit(new RangeError('No such flag'), { colors: false });
    } finally {
      process.exitCode = exitCode;
    }
    expect(log.mock.calls).toEqual([[expect.stringContaining('App: No such flag')]]);
    expect(exit.mock.calls).toEqual([[7]]);
  });

  it("modern-errors-process hands over the process's errors, normalised", async () => {
    const App = Root.subclass('App', { plugins: [processPlugin] });
    const on = jest.spyOn(process, 'on');
    const heard = await new Promise<unknown[]>((resolve) => {
      const stop = App.logProcess({ exit: false, onError: (...args) => resolve(args) });
      const [, listener] = on.mock.calls.find(([event]) => event === 'uncaughtException')!;
      stop();
      listener(new RangeError('Stray'), 'uncaughtException');
    });
    expect(heard).toEqual([expect.any(App), 'uncaughtException']);
    expect(heard[0]).toHaveProperty('message', expect.stringContaining('Stray'));
  });

  it.each([
    ['shortFormat', { level: 'warn', message: 'App: Low ink' }],
    ['fullFormat', { level: 'warn', name: 'App', message: 'Low ink', tray: 2 }],
  ] as const)('modern-errors-winston logs in its %s', async (format, entry) => {
    const options = { level: 'warn', stack: false };
    const App = Root.subclass('App', { plugins: [winstonPlugin], winston: options });
    const line = await new Promise<string>((resolve) => {
      const stream = new Writable({ write: (chunk) => resolve(String(chunk)) });
      const logger = winston.createLogger({
        format: winston.format.combine(App[format](), winston.format.json()),
        transports: [new winston.transports.Stream({ stream })],
      });
      logger.error(new App('Low ink', { props: { tray: 2, _pin: 'hush' } }));
    });
    expect(JSON.parse(line)).toMatchObject(entry);
    expect(line).not.toContain('hush');
  });
});

describe('modern-errors-switch', () => {
  const App = BaseError.subclass('App', { plugins: [switchPlugin], mergeCause: true });
  const [Net, Retry, Odd] = ['Net', 'Retry', 'Odd'].map((name) => App.subclass(name));

  it.each([
    [new Net('Down'), { name: 'Retry', message: 'Down\nTry later.' }],
    [new RangeError('Far'), { name: 'App', message: 'Far', far: true }],
    ['text', { name: 'Odd', message: 'text' }],
  ])('wraps %p by the case that it fits', (thrown, expected) => {
    const error = App.switch(thrown)
      .case(Net, Retry, 'Try later.')
      .case('RangeError', { props: { far: true } })
      .default(Odd);
    expect(error).toMatchObject(expected);
  });
});
