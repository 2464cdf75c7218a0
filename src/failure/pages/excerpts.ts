import { sep } from 'node:path';
import { shorten } from '../../untrusted/truncate.js';
import type { Masker } from '../../untrusted/masking/masking.js';
import type { ErrorCause } from '../view/error-view.js';
import { appFramesOf, type Frame } from './frames.js';
import { maskStrings } from './mask-code.js';
import { codeFileOf } from './code-file.js';

/** The lines around one frame, with secrets masked. */
export interface Excerpt {
  readonly file: string;
  readonly line: number;
  readonly caller?: string;
  /** The number of the first of `lines`. */
  readonly firstLine: number;
  readonly lines: readonly string[];
}

const MAX_EXCERPTS = 3;
const LINES_AROUND = 3;
const MAX_SHOWN_LINE = 240;
/** A longer line is generated code, which is slow to mask and of no use to read. */
const MAX_LINE = 4096;

/** The source around the innermost of the app's own frames. Files are read anew, as they change. */
export function excerptsOf(error: ErrorCause, masker: Masker): Excerpt[] {
  const excerpts: Excerpt[] = [];
  try {
    for (const frame of appFramesOf(error)) {
      const excerpt = excerptOf(frame, masker);
      if (excerpt && excerpts.push(excerpt) === MAX_EXCERPTS) break;
    }
  } catch {
    // Code that cannot be shown must not cost the client its page.
  }
  return excerpts;
}

function excerptOf(frame: Frame, masker: Masker): Excerpt | undefined {
  const source = codeFileOf(frame);
  if (!source) return undefined;
  const { file, line, text } = source;
  const upToEnd = text.split(/\r?\n/, line + LINES_AROUND);
  if (line > upToEnd.length) return undefined;
  // From the top of the file, since a string may begin above the lines that are shown.
  const code = upToEnd.map((it) => (it.length > MAX_LINE ? '…' : it)).join('\n');
  const firstLine = Math.max(1, line - LINES_AROUND);
  const lines = maskStrings(code, masker)
    .split('\n')
    .slice(firstLine - 1)
    .map((it) => shorten(masker.maskText(it), MAX_SHOWN_LINE));
  const folder = process.cwd() + sep;
  const shownFile = file.startsWith(folder) ? file.slice(folder.length) : file;
  return { file: shownFile, line, caller: frame.caller, firstLine, lines };
}
