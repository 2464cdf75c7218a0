// sprintf-js keeps every format that it sees for ever, and pads to any width. So it is given one
// conversion at a time, such as `%+.2f`, of which there are only so many.
import { restoreWindow } from './sprintf-globals.js';
import sprintfJs from 'sprintf-js';
import { read } from '../../untrusted/properties.js';
import { textOf } from './to-error.js';

restoreWindow();

const MAX_PLACEHOLDERS = 100;
const PLACEHOLDER =
  /%(?:%|(?:(?<position>[1-9]\d*)\$|\((?<path>[\w.[\]]+)\))?(?<sign>\+)?(?<fill>0|'[^$])?(?<left>-)?(?<width>\d{1,3})?(?<precision>\.\d{1,3})?(?<type>[b-gijostTuvxX]))?/g;

type Placeholder = Partial<Record<string, string>>;

/** A format with its args filled in. A bad format gives itself, followed by the args. */
export function sprintf(format: string, args: readonly unknown[]): string {
  try {
    return fillIn(format, args);
  } catch {
    return [format, ...args.map(textOf)].join(' ');
  }
}

function fillIn(format: string, args: readonly unknown[]): string {
  let next = 0;
  let count = 0;
  return format.replace(PLACEHOLDER, (text, ...details: unknown[]) => {
    if (text === '%%') return '%';
    const placeholder = details.at(-1) as Placeholder;
    const { position, path, type } = placeholder;
    if (!type || ++count > MAX_PLACEHOLDERS) throw new SyntaxError('Bad format');
    if (path) return convert(placeholder, (path.match(/\w+/g) ?? []).reduce(read, args[0]));
    return convert(placeholder, args[position ? Number(position) - 1 : next++]);
  });
}

function convert(placeholder: Placeholder, value: unknown): string {
  const { sign = '', fill = ' ', left, width = '', precision = '', type = '' } = placeholder;
  // For JSON the width is the indent.
  if (type === 'j') return sprintfJs.sprintf(`%${width}j`, value);
  const text = sprintfJs.sprintf(`%${sign}${precision}${type}`, value);
  const filler = fill.at(-1);
  if (left) return text.padEnd(Number(width), filler);
  const lead = filler === '0' && /[defgi]/.test(type) ? (/^[+-]/.exec(text)?.[0] ?? '') : '';
  return lead + text.slice(lead.length).padStart(Number(width) - lead.length, filler);
}
