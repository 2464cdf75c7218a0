import { readFileSync, statSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isAppCode, pathOf, type Frame } from './frames.js';

/** A place in the code as it was written, with the text of its file. */
interface CodePlace {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

const MAX_FILE_BYTES = 8 * 1024 * 1024;
const MAP_COMMENT = /^\/\/# sourceMappingURL=(.+)$/gm;

/**
 * The source behind a frame; `undefined` if it cannot be read, or is not the app's.
 * Under `--enable-source-maps` a frame names the source itself, which has no map.
 */
export function codeFileOf(frame: Frame): CodePlace | undefined {
  const text = readSmallFile(frame.file);
  if (text === undefined) return undefined;
  const source = unmapped(frame, text) ?? { file: frame.file, line: frame.line, text };
  return isAppCode(source.file) ? source : undefined;
}

function unmapped({ file, line, column }: Frame, compiled: string): CodePlace | undefined {
  const reference = [...compiled.matchAll(MAP_COMMENT)].at(-1)?.[1];
  if (!reference) return undefined;
  try {
    const fileUrl = pathToFileURL(file);
    const isInline = reference.startsWith('data:');
    const base = isInline ? fileUrl : new URL(reference, fileUrl);
    const json = isInline ? decode(reference) : readSmallFile(pathOf(base));
    const map: SourceMapPayload = JSON.parse(json ?? '');
    const entry = new SourceMap(map).findEntry(line - 1, column - 1);
    if (!('originalSource' in entry) || entry.generatedLine !== line - 1) return undefined;
    const root = map.sourceRoot ? map.sourceRoot.replace(/\/?$/, '/') : '';
    const path = pathOf(new URL(root + entry.originalSource, base));
    const embedded = map.sourcesContent?.[map.sources.indexOf(entry.originalSource)];
    const text = embedded ?? readSmallFile(path);
    return text === undefined ? undefined : { file: path, line: entry.originalLine + 1, text };
  } catch {
    return undefined; // With a map that is missing or broken, the compiled lines still help.
  }
}

function decode(dataUrl: string): string {
  return Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64').toString();
}

function readSmallFile(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_FILE_BYTES ? readFileSync(path, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}
