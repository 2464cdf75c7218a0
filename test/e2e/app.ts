import 'reflect-metadata';
import { createRequire } from 'node:module';
import { jest } from '@jest/globals';
import type { INestApplication, ModuleMetadata, NestApplicationOptions } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { Test } from '@nestjs/testing';

// Fastify's middleware plugin `require`s an ES module, which Node can do but Jest cannot before
// Node 24.9. So the real module is imported here, and handed to that `require`.
const middie = createRequire(import.meta.url).resolve('@fastify/middie');
const pathToRegexp = createRequire(middie).resolve('path-to-regexp');
const realPathToRegexp = await import(pathToRegexp);
jest.doMock(pathToRegexp, () => realPathToRegexp);
const { FastifyAdapter } = await import('@nestjs/platform-fastify');

/** The HTTP platforms that every e2e suite runs on, for `describe.each`. */
export const adapters = ['express', 'fastify'] as const;
export type Adapter = (typeof adapters)[number];

/**
 * Starts a silent app that listens on a free loopback port; the caller closes it.
 * `configure` runs before the app is initialised, as the body of a `main.ts` would.
 */
export async function startApp(
  adapter: Adapter,
  metadata: ModuleMetadata,
  configure?: (app: INestApplication) => unknown,
  options?: NestApplicationOptions,
): Promise<INestApplication> {
  const module = await Test.createTestingModule(metadata).compile();
  const platform = adapter === 'express' ? new ExpressAdapter() : new FastifyAdapter();
  const app = module.createNestApplication(platform, { logger: false, ...options });
  await configure?.(app);
  await app.listen(0, '127.0.0.1');
  return app;
}
