import { ISSUES, KINDS, SIZES } from '../words/issue-words.js';
import { either, say } from '../words/wording.js';
import { Fault, faultSaying, invalid, mismatch, MISSING } from './fault.js';
import type { FileLimits, Scalar } from './scalar.js';

const UNITS = ['b', 'kb', 'mb', 'gb'];
const UNIT_WORDS = [SIZES.bytes, SIZES.kilobytes, SIZES.megabytes, SIZES.gigabytes];
const SIZE = /^(\d+(?:\.\d+)?) ?([kmg]?b)$/i;
const NOT_A_FILE = mismatch(KINDS.file);
const FALSE_TYPE = faultSaying(ISSUES.fileMislabelled);

/** The key that marks an uploaded file whose bytes belie its type. */
export const MISLABELLED = Symbol('mislabelled');

/** The bytes in a size such as `'5mb'`, where a kilobyte is 1024 bytes, or NaN. */
export function bytesIn(size: unknown): number {
  if (typeof size === 'number') return size;
  const [, count, unit = ''] = (typeof size === 'string' && SIZE.exec(size)) || [];
  return Math.floor(Number(count) * 1024 ** UNITS.indexOf(unit.toLowerCase()));
}

/** A size in the largest unit of which it is a whole number of quarters. */
export function sizeWords(bytes: number): string {
  const power = UNITS.findLastIndex(
    (_, at) => at === 0 || (bytes >= 1024 ** at && (bytes * 4) % 1024 ** at === 0),
  );
  return say(UNIT_WORDS[power]!, { count: bytes / 1024 ** power });
}

/** Whether the limits allow a media type, which may have parameters. */
export function allowsType({ types }: FileLimits, declared: string): boolean {
  const type = declared.split(';', 1)[0]!.trim();
  const allows = (allowed: string): boolean =>
    allowed.endsWith('/*') ? type.startsWith(allowed.slice(0, -1)) : type === allowed;
  return types?.some(allows) ?? true;
}

/** The fault of a file that has more than `max` bytes. */
export function tooLarge(max: number): Fault {
  return new Fault('invalid-length', say(ISSUES.fileTooLarge, { size: sizeWords(max) }), { max });
}

/** A `File` within these limits. Its bytes are not looked at, as reading them would have to wait. */
export function fileWithin(limits: FileLimits): Scalar {
  const { max, types } = limits;
  const noun = types ? say(KINDS.fileOfType, { types: either(types) }) : KINDS.file;
  const [wrongSize, wrongType] = [tooLarge(max), invalid(noun, { types })];
  const isOneType = types?.length === 1 && !types[0]!.endsWith('/*');

  function read(value: unknown): unknown {
    if (!isFile(value)) return NOT_A_FILE;
    if (isEmptyInput(value)) return MISSING;
    if (!allowsType(limits, value.type)) return wrongType;
    if (types && MISLABELLED in value) return FALSE_TYPE;
    return value.size > max ? wrongSize : value;
  }

  return {
    family: 'other',
    gives: 'File',
    output: 'none',
    file: limits,
    expected: () => noun,
    json: () => ({
      type: 'string',
      format: 'binary',
      ...(isOneType && { contentMediaType: types[0] }),
      description: `At most ${sizeWords(max)}${types ? `, of type ${either(types)}` : ''}`,
    }),
    rule: () => ({ read }),
  };
}

/** Whether a value is what `FormData` holds for a file input that was left empty. */
export function isEmptyInput(value: unknown): boolean {
  return isFile(value) && value.name === '' && value.size === 0;
}

/** By its tag, which a file from another realm has too, and nothing that a client sends can have. */
function isFile(value: unknown): value is File {
  return Object.prototype.toString.call(value) === '[object File]';
}
