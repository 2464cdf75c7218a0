import { scheme } from 'nestjs-needs/core';
import { SETTINGS } from '../work.js';

export { verdictOf } from '../../validation/contenders/nestjs-needs.js';

function validator(definition) {
  const built = scheme(definition, { fractions: 'reject' });
  return (input) => built.validate(input);
}

const Event = [
  [
    { type: ['click'], x: 'int', y: 'int' },
    { type: ['key'], key: 'str' },
    { type: ['scroll'], by: 'float' },
  ],
];
const Tree = { name: 'str', children: scheme.list(scheme.lazy(() => Tree)) };

export const union = validator({ events: scheme.list(Event) });
export const nullable = validator({
  name: 'str|null',
  age: 'int|null',
  score: 'float|null',
  tags: 'str[]|null',
});
export const optional = validator(Object.fromEntries(SETTINGS.map((key) => [`${key}_`, 'int'])));
export const defaults = validator({ title: 'str', draft: 'bool = false', rank: 'int = 0' });
export const record = validator(scheme.record('int 0..'));
export const tree = validator(Tree);
export const mutators = validator({
  name: scheme.chain('str', (text) => text.trim()),
  code: scheme.chain('str', (text) => text.toLowerCase()),
});
