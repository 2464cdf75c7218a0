import type { IncomingMessage, ServerResponse } from 'node:http';
import { shapeOf, type Shape } from '../../compiler/shape.js';
import { holdsFile } from '../../compiler/tree/files.js';
import { BaseError } from '../../errors/base/base-error.js';
import { Http415Error } from '../../errors/http-errors.js';
import type { Issue } from '../../errors/issue.js';
import { needsError } from '../../errors/needs-error.js';
import { isMultipart } from '../body-media.js';
import type { PartCheck, PartScheme } from '../part-check.js';
import { streamOf, type ParsedRequest } from '../request.js';
import { BODIES } from '../../words/reply-words.js';
import { drain } from './drain.js';
import { Form } from './form.js';
import { MultipartParse } from './parse.js';

/** A body can be read only once, and an interceptor that retries has it checked again. */
const reads = new WeakMap<IncomingMessage, Promise<BaseError | undefined>>();

/** Whether a scheme has its route read multipart bodies. */
export function takesUpload({ part, scheme }: PartScheme): boolean {
  return part === 'body' && holdsFile(scheme['~tree']);
}

/** Why no request could bring the file that a scheme asks for, with the remedy. */
export function whyUnsendable({ part, name, scheme }: PartScheme): string | undefined {
  if (!part || !holdsFile(scheme['~tree'])) return undefined;
  if (part !== 'body') {
    return `has a file in its ${part}, but only a body can hold one. Move it there.`;
  }
  if (name !== undefined || shapeOf(scheme['~tree']).takesObject) return undefined;
  return 'has a file with no key, but a form sends each under one. Write { file: scheme.file() }.';
}

/** Reads the multipart bodies of a route whose body has a file. */
export class Uploads {
  private constructor(
    private readonly checks: readonly PartCheck[],
    private readonly shape: Shape,
    private readonly status: number | undefined,
  ) {}

  /** The reader for a route with these checks, if it needs one. */
  static for(checks: readonly PartCheck[], status: number | undefined): Uploads | undefined {
    if (!checks.some(({ declared }) => takesUpload(declared))) return undefined;
    const ofBody = checks.filter(({ declared }) => declared.part === 'body');
    const branches = ofBody.map(({ tree }) => tree);
    const keeps = ofBody.some(({ shape }) => shape.keeps);
    return new Uploads(ofBody, shapeOf({ kind: 'alternatives', branches }, keeps), status);
  }

  /**
   * Leaves the form in `request.body`, or gives the error that answers the request. There is
   * nothing to wait for unless the body is multipart.
   */
  read(request: ParsedRequest, response: object): Promise<BaseError | undefined> | undefined {
    const stream = streamOf(request);
    if (!stream || !isMultipart(request.headers)) return undefined;
    if (!reads.has(stream)) {
      const raw = 'writeHead' in response ? response : (response as { raw: object }).raw;
      reads.set(stream, this.readOnce(request, stream, raw as ServerResponse));
    }
    return reads.get(stream);
  }

  private async readOnce(
    request: { body?: unknown },
    stream: IncomingMessage,
    response: ServerResponse,
  ): Promise<BaseError | undefined> {
    const [{ Busboy }, { filetypemime }] = await Promise.all([
      import('@fastify/busboy'),
      import('magic-bytes.js'),
    ]);
    if (stream.readableDidRead) {
      throw new Error(
        'A route with scheme.file reads its own multipart body, but other code has read it first. ' +
          'Keep multer and other multipart middleware off this route.',
      );
    }
    const parse = new MultipartParse(stream);
    try {
      if ((stream.headers['content-encoding'] ?? 'identity') !== 'identity') {
        throw new Http415Error(BODIES.multipartCompressed);
      }
      const form = new Form(this.shape, filetypemime, this.refusal.bind(this));
      await parse.into(form, Busboy);
      request.body = form.fields();
      return undefined;
    } catch (error) {
      await drain(stream, response, parse.received);
      if (error instanceof BaseError) return error;
      throw error;
    }
  }

  private refusal(issue: Issue, status = this.status ?? 400): BaseError {
    const { checks } = this;
    const check = checks.find(({ shape }) => shape.keys.has(String(issue.path[0]))) ?? checks[0]!;
    return needsError([{ ...check.reword(issue), in: 'body' }], { status });
  }
}
