/** Spells out control characters, so that a user's text cannot start a line, turn one round or drive a terminal. */
export function escapeControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A name that starts a line. Anything but one word is quoted, so that it cannot pass for our text. */
export function asLabel(name: string): string {
  return /^[\p{L}_$][\p{L}\d_$.-]*$/u.test(name) ? name : JSON.stringify(name);
}
