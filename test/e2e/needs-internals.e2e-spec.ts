import { jest } from '@jest/globals';
import { Body, ValidationPipe } from '@nestjs/common';
import { adapters } from './app.js';
import { appsOn, echo, NoteDto } from './needs-app.js';

describe.each(adapters)('start-up on %s, under a Nest that has moved', (adapter) => {
  const { start } = appsOn(adapter);
  afterEach(() => void jest.restoreAllMocks());

  it("where it stores a handler's parameters, fails", async () => {
    const { defineMetadata } = Reflect;
    jest
      .spyOn(Reflect, 'defineMetadata')
      .mockImplementation((key, ...rest) =>
        defineMetadata(key === '__routeArguments__' ? 'moved' : key, ...rest),
      );
    await expect(start(echo(Body(), NoteDto))).rejects.toThrow("stores a handler's parameters");
  });

  it("ValidationPipe's options, fails", async () => {
    const pipes = [Object.assign(new ValidationPipe(), { validatorOptions: undefined })];
    await expect(start(echo(Body(), NoteDto), { pipes })).rejects.toThrow(
      "ValidationPipe's options",
    );
  });
});
