import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createRequire } from 'node:module';
import { HttpException } from '@nestjs/common';
import { Needs } from 'nestjs-needs';

it('runs the tests and the source on the Nest that was asked for', () => {
  const folder = dirname(createRequire(import.meta.url).resolve('@nestjs/common'));
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  expect(version.split('.')[0]).toBe(process.env.NEST ?? '12');

  const Pipe = Needs('int');
  expect(() => new Pipe().transform('x', { type: 'param' })).toThrow(HttpException);
});
