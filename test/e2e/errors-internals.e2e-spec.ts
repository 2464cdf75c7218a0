import { jest } from '@jest/globals';
import { HttpException } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { Module } from '@nestjs/core/injector/module.js';
import { adapters } from './app.js';
import { startErrorsApp } from './errors-app.js';

/** Wraps an error with no cause, and with frames that name no method of Nest's. */
function wrap({ message }, status) {
  const stack = `HttpException: ${message}\n    at Platform.translate (platform.js:1:1)`;
  return Object.assign(new HttpException(message, status), { stack });
}

describe.each(adapters)('start-up on %s stops if Nest has changed', (adapter) => {
  afterEach(() => void jest.restoreAllMocks());
  const start = (change?) => startErrorsApp(adapter, {}, {}, change);

  it('so that its list of global filters is a copy', async () => {
    jest.spyOn(ApplicationConfig.prototype, 'getGlobalFilters').mockImplementation(() => []);
    await expect(start()).rejects.toThrow(
      'ErrorsModule cannot install its filter in this version of Nest, so errors could go out ' +
        'unmasked. Use Nest 11 or 12, or upgrade nestjs-needs.',
    );
  });

  it('so that a module takes no interceptor after the scan', async () => {
    const change = () =>
      void jest.spyOn(Module.prototype, 'addInjectable').mockReturnValue(undefined as never);
    await expect(start(change)).rejects.toThrow('cannot see what handlers return');
  });

  const wrapping = (status) => (error) =>
    error.statusCode === status ? wrap(error, status) : error;
  it.each([
    ['has no reply', { reply: undefined }, 'cannot see what routes return'],
    [
      "leaves no trace on a parser's error",
      { mapException: wrapping(400) },
      "cannot tell the HTTP adapter's errors",
    ],
    [
      'leaves no trace on a 5xx',
      { mapException: wrapping(500) },
      "cannot tell the HTTP adapter's errors",
    ],
  ])('so that the adapter %s', async (_, members, message) => {
    const change = (app) => void Object.assign(app.getHttpAdapter(), members);
    await expect(start(change)).rejects.toThrow(message);
  });
});
