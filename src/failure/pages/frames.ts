import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'stacktrace-parser';
import { shownFrames } from '../../untrusted/shown-stack.js';
import type { ErrorCause } from '../view/error-view.js';

/** A place in a file of code. Lines and columns count from 1. */
export interface Frame {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly caller?: string;
}

const CERTAIN_FRAME = /^ {4}at /;
const CODE_FILE = /\.[cm]?[jt]sx?$/;
const LIBRARY = /[\\/]node_modules[\\/]/;
/** In the source and as built, but not once the app has bundled it with its own code. */
const FOLDER_OF_THIS_FILE = /^.*[\\/](?=failure[\\/]pages[\\/]frames\.|shared-failure\.js$)/;

/** The frames of an error that lie in the app's own code, innermost first. */
export function appFramesOf(error: ErrorCause): Frame[] {
  const ours = packageFolder();
  return framesIn(frameLinesOf(error)).filter(
    ({ file }) => isAbsolute(file) && isAppCode(file) && !(ours && file.startsWith(ours)),
  );
}

/** Whether a path names code, and not that of an installed package. */
export function isAppCode(file: string): boolean {
  return CODE_FILE.test(file) && !LIBRARY.test(file);
}

/** The lines that the engine certainly wrote. */
function frameLinesOf({ stack }: ErrorCause): string[] {
  const frames = shownFrames(stack).filter((line) => CERTAIN_FRAME.test(line));
  // More than the engine writes: a message was cut short after its stack was made.
  return frames.length > Error.stackTraceLimit ? [] : frames;
}

function framesIn(lines: readonly string[]): Frame[] {
  return parse(lines.join('\n')).flatMap(({ file, lineNumber, column, methodName }) => {
    if (!file || !lineNumber) return [];
    return {
      file: file.startsWith('file:') && URL.canParse(file) ? pathOf(new URL(file)) : file,
      line: lineNumber,
      column: column ?? 1,
      caller: methodName === '<unknown>' ? undefined : methodName,
    };
  });
}

/** The path of a file's URL. Any other URL stays as it is. */
export function pathOf(url: URL): string {
  try {
    return fileURLToPath(url);
  } catch {
    return url.href;
  }
}

/** Where this package is, for when it is linked. A stack tells that in ESM and CommonJS alike. */
function packageFolder(): string | undefined {
  const [here] = framesIn(frameLinesOf(new Error()));
  return here && FOLDER_OF_THIS_FILE.exec(here.file)?.[0];
}
