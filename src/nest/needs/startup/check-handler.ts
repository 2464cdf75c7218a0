import { Logger } from '@nestjs/common';
import type { Handler } from '../../internals/route-arguments.js';
import type { Declaration } from '../declared/declarations.js';
import { doubtsAbout } from './doubts.js';
import { lostSchemeIn, unusedSchemeOf } from './lost-schemes.js';
import { parameterName } from './parameter-name.js';
import { validationPipeClash } from './validation-pipe-clash.js';

/** Throws if a scheme of the handler would not hold, and warns of one that may mislead. */
export function checkHandler(
  handler: Handler,
  declarations: readonly Declaration[],
  globalPipes: readonly unknown[],
): void {
  const unused = unusedSchemeOf(handler);
  if (unused) throw new Error(`${handler.owner.name}.${handler.method} ${unused}`);
  for (const parameter of handler.parameters) {
    const declaration = declarations.find((it) => it.parameter === parameter);
    const refusal =
      lostSchemeIn(handler, parameter, declarations, globalPipes) ??
      (declaration?.standsInForClass
        ? validationPipeClash(handler, parameter, globalPipes)
        : undefined);
    if (refusal) throw new Error(`${parameterName(handler, parameter)} ${refusal}`);
    for (const doubt of declaration ? doubtsAbout(handler, declaration, globalPipes) : []) {
      new Logger('Needs').warn(`${parameterName(handler, parameter)} ${doubt}`);
    }
  }
}
