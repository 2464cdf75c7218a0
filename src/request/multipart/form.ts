import type { Shape } from '../../compiler/shape.js';
import { Http413Error } from '../../errors/http-errors.js';
import type { Issue } from '../../errors/issue.js';
import { Fault, faultSaying, invalid, UNEXPECTED, type Path } from '../../rules/fault.js';
import { allowsType, MISLABELLED, sizeWords, tooLarge } from '../../rules/files.js';
import type { Fields } from '../../untrusted/properties.js';
import { FIELD_LIMIT } from '../url-encoding.js';
import { ISSUES, KINDS } from '../../words/issue-words.js';
import { BODIES } from '../../words/reply-words.js';
import { say } from '../../words/wording.js';
import { destinationOf, type Destination } from './destination.js';
import { belies, type Sniff } from './signatures.js';

/** For the keys and the text of all fields together. */
export const MOST_TEXT_BYTES = 1024 ** 2;
/** For all the files that the scheme has no place for, which are read past. */
export const MOST_STRAY_BYTES = 10 * 1024 ** 2;

const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json$/;
const TOO_MUCH_TEXT = new Fault(
  'invalid-length',
  say(ISSUES.tooMuchText, { size: sizeWords(MOST_TEXT_BYTES) }),
  { max: MOST_TEXT_BYTES },
);
const NOT_JSON = invalid(KINDS.validJson);
const NO_FILE = faultSaying(ISSUES.unexpectedFile);
/** Stands for a file that was not kept. Every definition that looks at a value refuses it. */
const STRAY = Symbol('stray file');
/** A client chooses the size of its chunks, and each costs far more than a byte to keep. */
const MOST_LOOSE_CHUNKS = 256;

/** Takes the bytes of one part. */
interface Sink {
  write(chunk: Buffer): void;
  end(): void;
}

interface Entry {
  readonly key: string;
  value?: unknown;
}

/** Gathers a multipart form as it arrives. A method throws the reply once a limit is passed. */
export class Form {
  /** The bytes that went to a place for files, where the scheme bounds them. */
  fileBytes = 0;
  private readonly entries: Entry[] = [];
  private readonly fileCounts = new Map<string, number>();
  private fieldCount = 0;
  private textBytes = 0;
  private strayBytes = 0;

  /** @param refusal Makes the reply to an issue. Given no status, it has that of any failed check. */
  constructor(
    private readonly shape: Shape,
    private readonly sniff: Sniff,
    private readonly refusal: (issue: Issue, status?: number) => Error,
  ) {}

  /** Whether a part with no file name is a file all the same. */
  isFile(key: string, type: string): boolean {
    if (type === 'application/octet-stream') return true;
    return type !== 'text/plain' && destinationOf(key, this.shape).files.length > 0;
  }

  addField(key: string, text: string, type: string, isCut: boolean): void {
    const entry = this.open(key);
    const destination = destinationOf(key, this.shape);
    this.countField(key, destination);
    this.countText(isCut ? Infinity : Buffer.byteLength(text), destination);
    entry.value = this.valueOf(text, type, destination);
  }

  addFile(key: string, name: string, type: string): Sink {
    const entry = this.open(key);
    const destination = destinationOf(key, this.shape);
    const start = (): Sink => {
      if (destination.files.length > 0) return this.fileSink(entry, name, type, destination);
      this.countField(key, destination);
      // `FormData` can give a part a type only by making it a file.
      const isJson = JSON_TYPE.test(type) && destination.shape.leaves.length > 0;
      return isJson ? this.jsonSink(entry, type, destination) : this.straySink(entry, destination);
    };
    let sink = name === '' ? undefined : start();
    return {
      write: (chunk) => (sink ??= start()).write(chunk),
      end: () => {
        if (sink) return sink.end();
        // An input that was left empty. Among rows with no index, a blank keeps its row's place.
        this.countField(key, destination);
        if (key.includes('[][')) entry.value = '';
      },
    };
  }

  /** The form as a flat parser gives one, with a list for a repeated key. */
  fields(): Fields {
    const sent = new Map<string, unknown[]>();
    for (const { key, value } of this.entries) {
      if (value !== undefined && !sent.get(key)?.push(value)) sent.set(key, [value]);
    }
    return Object.fromEntries([...sent].map(([key, all]) => [key, all.length > 1 ? all : all[0]]));
  }

  /** Parts keep their order, though a file ends later than the next part starts. */
  private open(key: string): Entry {
    const entry = { key };
    this.entries.push(entry);
    return entry;
  }

  private fileSink(entry: Entry, name: string, type: string, destination: Destination): Sink {
    const path = this.countFile(destination);
    const fitting = destination.files.filter((limits) => allowsType(limits, type));
    const { max, message } = (fitting.length > 0 ? fitting : destination.files).reduce(
      (one, other) => (other.max > one.max ? other : one),
    );
    const bytes = new Bytes();
    let size = 0;
    return {
      write: (chunk) => {
        this.fileBytes += chunk.length;
        if ((size += chunk.length) > max) {
          const issue = tooLarge(max).at(path);
          throw this.refusal({ ...issue, message: message ?? issue.message }, 413);
        }
        bytes.add(chunk);
      },
      end: () => {
        const content = bytes.take();
        entry.value = new File([content], name || 'blob', { type });
        if (belies(content, type, this.sniff)) {
          Object.defineProperty(entry.value, MISLABELLED, { value: true });
        }
      },
    };
  }

  private jsonSink(entry: Entry, type: string, destination: Destination): Sink {
    const bytes = new Bytes();
    return {
      write: (chunk) => {
        this.countText(chunk.length, destination);
        bytes.add(chunk);
      },
      end: () => {
        entry.value = this.valueOf(new TextDecoder().decode(bytes.take()), type, destination);
      },
    };
  }

  private straySink(entry: Entry, { shape, path }: Destination): Sink {
    return {
      write: (chunk) => {
        if ((this.strayBytes += chunk.length) <= MOST_STRAY_BYTES) return;
        throw this.refusal((shape.leaves.length > 0 ? NO_FILE : UNEXPECTED).at(path), 413);
      },
      end: () => {
        // Where anything passes, the stand-in would reach the handler.
        if (!shape.takesAnything && !shape.under('0').takesAnything) entry.value = STRAY;
      },
    };
  }

  private valueOf(text: string, type: string, { shape, path }: Destination): unknown {
    if (!JSON_TYPE.test(type) || !shape.nests || text === '') return text;
    try {
      return JSON.parse(text);
    } catch {
      throw this.refusal(NOT_JSON.at(path));
    }
  }

  /** Gives the path of the file that it has counted. */
  private countFile({ group, mostFiles: max, path, isList }: Destination): Path {
    const count = this.fileCounts.get(group) ?? 0;
    this.fileCounts.set(group, count + 1);
    if (count < max) return isList && path.length === 1 ? [...path, count] : path;
    const message = say(ISSUES.tooManyFiles, { max });
    throw this.refusal(new Fault('invalid-length', message, { max }).at(path), 413);
  }

  private countField(key: string, destination: Destination): void {
    if (++this.fieldCount > FIELD_LIMIT) {
      throw new Http413Error(say(BODIES.tooManyFields, { max: FIELD_LIMIT }));
    }
    this.countText(key.length, destination);
  }

  private countText(bytes: number, { path }: Destination): void {
    if ((this.textBytes += bytes) > MOST_TEXT_BYTES) {
      throw this.refusal(TOO_MUCH_TEXT.at(path), 413);
    }
  }
}

class Bytes {
  private readonly joined: Buffer[] = [];
  private readonly loose: Buffer[] = [];

  add(chunk: Buffer): void {
    if (this.loose.push(chunk) < MOST_LOOSE_CHUNKS) return;
    this.joined.push(Buffer.concat(this.loose.splice(0)));
  }

  take(): Buffer<ArrayBuffer> {
    return Buffer.concat([...this.joined.splice(0), ...this.loose.splice(0)]);
  }
}
