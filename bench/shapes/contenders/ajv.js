import { object, text, validator } from '../../validation/contenders/ajv.js';
import { COUNTRIES, USERNAME } from '../../validation/work.js';
import { MONEY } from '../work.js';

export { signUp as unknownKey, verdictOf } from '../../validation/contenders/ajv.js';

export const KINDS = {
  text: text(1, 100),
  int: { type: 'integer', minimum: 1 },
  choice: { enum: COUNTRIES },
  pattern: { type: 'string', pattern: USERNAME.source },
  cleaned: text(1, 40),
  date: text(10, 30),
  decimal: { type: 'string', pattern: MONEY.source },
  list: { type: 'array', items: { type: 'string' } },
};
export const crowdMember = (fields, isStrict) =>
  validator(object(fields), { removeAdditional: !isStrict });
