import type { IncomingMessage } from 'node:http';
import { finished, type Readable } from 'node:stream';
import type { BusboyConstructor, BusboyHeaders, BusboyInstance } from '@fastify/busboy';
import { Http400Error, Http413Error } from '../../errors/http-errors.js';
import { BODIES } from '../../words/reply-words.js';
import { say } from '../../words/wording.js';
import { MOST_STRAY_BYTES, MOST_TEXT_BYTES, type Form } from './form.js';

const MOST_PARTS = 10_000;
/** For all but the scheme's files. It also bounds what the parser skips without a word. */
const MOST_OTHER_BYTES = MOST_STRAY_BYTES + 2 * MOST_TEXT_BYTES;

/** One pass over a request's multipart body. */
export class MultipartParse {
  /** How many bytes of the body have been taken from the request. */
  received = 0;

  constructor(private readonly request: IncomingMessage) {}

  /** Feeds the parts to a form. At the first failure it rejects, and lets go of the request. */
  into(form: Form, Busboy: BusboyConstructor): Promise<void> {
    const { request } = this;
    return new Promise((resolve, reject) => {
      const parser = parserFor(request, form, Busboy);
      let isOver = false;
      const end = (error?: unknown): void => {
        if (isOver) return;
        isOver = true;
        stopWatching();
        request.off('data', count).unpipe(parser).pause();
        if (error) reject(error);
        else resolve();
      };
      const guarded =
        <Given extends unknown[]>(listener: (...given: Given) => void) =>
        (...given: Given): void => {
          try {
            if (!isOver) listener(...given);
          } catch (error) {
            end(error);
          }
        };
      const count = guarded((chunk: Buffer) => {
        const otherBytes = this.received - form.fileBytes;
        this.received += chunk.length;
        if (otherBytes > MOST_OTHER_BYTES) {
          throw new Http413Error(BODIES.tooMuchBesideFiles);
        }
      });
      const stopWatching = finished(request, (cause) => {
        if (cause) end(new Http400Error(BODIES.bodyCutOff, { cause }));
        else if (this.received === 0) end();
      });
      const fail = (cause: unknown): void =>
        end(new Http400Error(BODIES.multipartUnclosed, { cause }));
      const addFile = guarded((key: string, bytes: Readable, name: string, type: string) => {
        const sink = form.addFile(required(key), cleanName(name), type);
        bytes.on(
          'data',
          guarded((chunk: Buffer) => sink.write(chunk)),
        );
        bytes.on(
          'end',
          guarded(() => sink.end()),
        );
      });
      const addField = guarded((key: string, text: string, type: string, isCut: boolean) =>
        form.addField(required(key), text, type, isCut),
      );

      parser
        .on('file', (key, bytes, name, _, type) =>
          addFile(key, bytes.on('error', fail), name, type),
        )
        .on('field', (key, text, _, isCut, __, type) => addField(key, text, type, isCut))
        .on('partsLimit', () =>
          end(new Http413Error(say(BODIES.tooManyParts, { max: MOST_PARTS }))),
        )
        .on('error', fail)
        .on('finish', () => end());
      request.on('data', count).pipe(parser);
    });
  }
}

function parserFor(
  request: IncomingMessage,
  form: Form,
  Busboy: BusboyConstructor,
): BusboyInstance {
  try {
    return new Busboy({
      headers: request.headers as BusboyHeaders,
      limits: { fieldSize: MOST_TEXT_BYTES, parts: MOST_PARTS },
      isPartAFile: (key = '', type = '', name) => name !== undefined || form.isFile(key, type),
    });
  } catch (cause) {
    throw new Http400Error(BODIES.multipartWithoutBoundary, { cause });
  }
}

function required(key: string | undefined): string {
  if (key === undefined) throw new Http400Error(BODIES.multipartWithoutName);
  return key;
}

/** The parser has dropped the folders. Browsers send a quote as `%22`. */
function cleanName(name = ''): string {
  const clean = name.replaceAll('%22', '"').replace(/\p{Cc}/gu, '');
  return clean === '.' || clean === '..' ? '' : clean;
}
