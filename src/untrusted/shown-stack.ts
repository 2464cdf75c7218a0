import { readText } from './properties.js';
import { escapeControls } from './escape-controls.js';

const FRAME = /^[ \t]{1,16}at .{1,1000}$/;
/** One word, which Node may follow with a code. Any other start could pass for a line of ours. */
const HEADING = /^[\p{L}\d_$.-]*(?: \[\w+\])?(?::|$)/u;
const MAX_FRAMES = 200;

/** Whether a value has an error's name and message, as what `errorToJSON` gives for one has. */
export function isErrorRecord(value: unknown): value is Error & Record<string, unknown> {
  return readText(value, 'name') !== undefined && readText(value, 'message') !== undefined;
}

/**
 * A stack as a person is shown it: its heading on one line, then a line for each frame. A message
 * may have lines that look like frames, so one that may be part of a message starts with `?`.
 *
 * @param mask Is given the heading and each frame alone, so that no secret runs on into the next.
 */
export function shownStack(stack: string, message: string, mask: (text: string) => string): string {
  const [firstLine = ''] = stack.split('\n', 1);
  const colon = firstLine.indexOf(': ');
  const isWhole = colon >= 0 && `${stack}\n`.startsWith(`${message}\n`, colon + 2);
  const heading = isWhole ? stack.slice(0, colon + 2 + message.length) : firstLine;
  // Text was added to the message after the stack was made, so it still has all the old lines.
  const hasGrown = !isWhole && colon >= 0 && message.includes(firstLine.slice(colon + 2) || '\0');
  let isCertain = isWhole || hasGrown || colon < 0;

  const lines = [HEADING.test(heading) ? mask(heading) : JSON.stringify(mask(heading))];
  for (const line of stack.slice(heading.length).split('\n', MAX_FRAMES).slice(1)) {
    if (hasGrown && message.includes(line)) continue;
    if (FRAME.test(line)) lines.push(isCertain ? mask(line) : `    ? ${mask(line.trim())}`);
    else isCertain = false;
  }
  return lines.map(escapeControls).join('\n');
}

/** The frames of what `shownStack` gave. */
export function shownFrames(stack: unknown): string[] {
  return typeof stack === 'string' ? stack.split('\n').slice(1) : [];
}
