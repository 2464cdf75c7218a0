import type { Server } from 'node:http';
import type { AbstractHttpAdapter } from '@nestjs/core';
import { watchBytes } from '../../request/sent-bytes.js';
import { explainParserErrors } from '../internals/parser-errors.js';

/** Shows schemes the bytes of a body, and names the true cause when one was not parsed. */
export function watchBodies(adapter: AbstractHttpAdapter): void {
  (adapter.getHttpServer() as Server | undefined)?.prependListener('request', watchBytes);
  explainParserErrors(adapter);
}
