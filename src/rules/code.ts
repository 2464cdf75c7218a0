/**
 * A piece of generated JavaScript. Only the fixed parts of a `js` template are code: whatever is
 * put into one is quoted or passed by reference, so a scheme's text can never become code.
 */
export class Code {
  constructor(
    readonly fixed: readonly string[],
    readonly values: readonly unknown[],
  ) {}
}

/** Makes code from a template. `undefined` in it writes nothing, which suits optional parts. */
export function js(fixed: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(fixed, values);
}

/** The pieces that are present, one after another. */
export function join(
  pieces: readonly (Code | undefined)[],
  separator: '\n' | ', ' | ' && ' | ' || ' | ' else ' = '\n',
): Code {
  const present = pieces.filter((piece) => piece !== undefined);
  return new Code(
    present.map((_, index) => (index === 0 ? '' : separator)),
    present,
  );
}

/** The text of the code, and the live values that it needs, each with the name it has there. */
export function print(code: Code): { text: string; references: Map<unknown, string> } {
  const references = new Map<unknown, string>();

  function write(value: unknown): string {
    if (value instanceof Code) {
      let text = '';
      for (let index = 0; index < value.fixed.length; index++) {
        text += value.fixed[index] + write(value.values[index]);
      }
      return text;
    }
    if (value === undefined) return '';
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'number' || typeof value === 'boolean' || value === null) {
      return String(value);
    }
    if (!references.has(value)) references.set(value, `$${references.size}`);
    return references.get(value) as string;
  }

  return { text: write(code), references };
}
