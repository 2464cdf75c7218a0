import type { Node } from '../../compiler/tree/tree.js';
import { SchemeError } from '../../errors/scheme-error.js';
import { checkAgainst, type OptionTest } from '../../options/option-check.js';
import { bytesIn, fileWithin } from '../../rules/files.js';

/** The limits of a `scheme.file`. */
export interface FileOptions<Max = number | string, Type = string> {
  /**
   * The largest size: bytes, or text such as `'500kb'` or `'5mb'`. A kilobyte is 1024 bytes.
   * @default '10mb'
   */
  max?: CheckedSize<Max>;
  /** The media types that it may have, such as `'application/pdf'` or `'image/*'`. By default, any. */
  types?: readonly CheckedMediaType<Type>[];
}

type CheckedSize<Max> = Max extends string
  ? string extends Max
    ? Max
    : Lowercase<Max> extends `${number}${'' | ' '}${'' | 'k' | 'm' | 'g'}b`
      ? Max
      : "A size is a number of bytes, or has a unit, as in '500kb' or '5mb'"
  : Max;

type CheckedMediaType<Type> = string extends Type
  ? Type
  : Type extends `${string}/${string}`
    ? Type
    : "This is not a media type, such as 'image/png' or 'image/*'";

const MEDIA_TYPE = /^[\w.+-]+\/(?:[\w.+-]+|\*)$/;

const FILE_OPTIONS: Record<keyof FileOptions, OptionTest> = {
  max: [
    "a whole number of bytes above 0, or a size such as '500kb' or '5mb'",
    (value) => Number.isSafeInteger(bytesIn(value)) && bytesIn(value) > 0,
  ],
  types: [
    "a list of media types, such as ['image/png'] or ['image/*']. Leave it out to take any",
    (value) => Array.isArray(value) && value.length > 0 && value.every((it) => MEDIA_TYPE.test(it)),
  ],
};

/** The node of a `scheme.file`. */
export function fileNode(options: FileOptions = {}): Node {
  checkAgainst(FILE_OPTIONS, options, 'scheme.file', SchemeError);
  const max = bytesIn(options.max ?? '10mb');
  const types = options.types && Object.freeze(options.types.map((type) => type.toLowerCase()));
  return { kind: 'scalar', scalar: fileWithin({ max, types }) };
}
