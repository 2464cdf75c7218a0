import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(import.meta.dirname, '../../../docs/guide');

/** A fenced block of the guide: a file, a diff, commands, a reply or a part of the log. */
export interface Step {
  place: string;
  language: string;
  text: string;
}

/** The blocks of all the chapters, in the order in which they are read. */
export function stepsOfGuide(): Step[] {
  const chapters = readdirSync(folder).filter((name) => /^\d/.test(name));

  return chapters
    .sort((a, b) => parseInt(a) - parseInt(b))
    .flatMap((chapter) => {
      const markdown = readFileSync(join(folder, chapter), 'utf8');
      return [...markdown.matchAll(/^ *```(.*)\n([^]*?)^ *```/gm)].map((block) => ({
        place: `${chapter}:${markdown.slice(0, block.index).split('\n').length}`,
        language: block[1]!,
        text: block[2]!,
      }));
    });
}

/** Splits a block into the path that its first line names, and the rest. */
export function fileOf(block: string): { path: string; text: string } {
  const [, path, text] = /^ ?\/\/ (\S+\.ts)\n([^]*)/.exec(block) ?? [];
  if (!path) throw new Error('The first line of the block names no file.');
  return { path, text: text! };
}

/** Applies a diff whose hunks are parted by `// ...`. Each must fit exactly one place. */
export function patched(source: string, diff: string): string {
  return diff.split(' // ...\n').reduce((text, hunk) => {
    const without = (lines: RegExp) => `\n${hunk.replace(lines, '').replace(/^./gm, '')}`;
    const around = `\n${text}`.split(without(/^\+.*\n/gm));
    if (around.length !== 2) throw new Error(`This fits ${around.length - 1} places:\n${hunk}`);
    return around.join(without(/^-.*\n/gm)).slice(1);
  }, source);
}
