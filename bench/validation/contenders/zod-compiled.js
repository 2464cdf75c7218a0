import { z } from 'zod';
import { Order, Search, SignUp, validator } from './zod.js';

export { verdictOf } from './zod.js';
export const [signUp, order, query] = [SignUp, Order, Search].map((schema) =>
  validator(z.compile(schema)),
);
