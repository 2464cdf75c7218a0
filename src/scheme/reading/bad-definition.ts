import { SchemeError } from '../../errors/scheme-error.js';

/** The keys that lead to a definition, as its author wrote them. */
export type Place = readonly string[];

/** The error for a definition that cannot be read. `problem` says what is wrong, and the remedy. */
export function badDefinition(place: Place, problem: string): SchemeError {
  const where = place.length === 0 ? '' : ` at '${place.join('.')}'`;
  return new SchemeError(`Bad definition${where}: ${problem}`);
}

/** What is wrong with a type string, before it is known where the string stands. */
export class Misspelt {
  constructor(readonly problem: string) {}
}
