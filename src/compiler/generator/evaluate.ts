import { print, type Code } from '../../rules/code.js';

/** What the statements return when they are run, or `undefined` where code generation is forbidden. */
export function evaluate(statements: Code): unknown {
  const { text, references } = print(statements);
  let factory: Function;
  try {
    // oxlint-disable-next-line no-implied-eval -- `Code` keeps all data out of the source
    factory = new Function(...references.values(), `'use strict'; ${text}`);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
  return factory(...references.keys());
}
