import { type Type } from '@nestjs/common';
import { classesWithin } from '../../internals/class-validator.js';
import { lostSchemeOf } from '../../internals/mapped-types.js';
import { type Handler } from '../../internals/route-arguments.js';
import { validationPipesIn } from '../../internals/validation-pipe.js';
import { declarationOf } from '../declared/declarations.js';
import { dtoSchemeOf } from '../declared/dto.js';
import { parameterName } from './parameter-name.js';

/** Throws if a class-validator class holds a DTO class, whose scheme that library would skip. */
export async function refuseNestedDtos(
  handler: Handler,
  globalPipes: readonly unknown[],
): Promise<void> {
  for (const parameter of handler.parameters) {
    if (!parameter.part || declarationOf(handler, parameter)) continue;
    const [pipe] = validationPipesIn([...globalPipes, ...handler.pipes, ...parameter.pipes]);
    const classes = new Set([parameter.metatype]);
    for (const Outer of classes as Set<Type>) {
      for (const [key, Inner] of await classesWithin(Outer, pipe)) {
        classes.add(Inner);
        if (!dtoSchemeOf(Inner) && !lostSchemeOf(Inner)) continue;
        const { name } = Inner as Type;
        throw new Error(
          `${parameterName(handler, parameter)} holds the DTO class ${name} in ${Outer.name}.${key}, and ` +
            `class-validator does not know schemes. Make each class around it a DTO class too, as ` +
            `in class ${Outer.name} extends Needs.dto({ ${key}: ${name}, ... }) {}, or give ${name} ` +
            "class-validator's decorators in place of its scheme.",
        );
      }
    }
  }
}
