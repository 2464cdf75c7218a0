import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const withoutBlocks = (markdown: string) => markdown.replace(/^ *```[^]*?^ *```/gm, '');

/** The anchors that GitHub gives to a page's headings. */
function anchorsIn(markdown: string): string[] {
  return [...withoutBlocks(markdown).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** The relative links of the page at `path` that lead to no file, or to no heading in it. */
export function brokenLinks(path: string, markdown: string): string[] {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/(?:\]\(|^\[.+\]: +)([^\s)]+)/gm)].map(([, link]) => link!);

  return links.filter((link) => {
    if (URL.canParse(link)) return false;
    const [file, anchor] = link.split('#');
    const target = resolve(dirname(path), file!);
    if (!existsSync(target)) return true;
    if (!anchor) return false;
    return !anchorsIn(file ? readFileSync(target, 'utf8') : markdown).includes(anchor);
  });
}
