import 'reflect-metadata';
import { plainToInstance, Transform, Type } from 'class-transformer';
import * as is from 'class-validator';
import { COUNTRIES, SORTS, USERNAME } from '../work.js';

/** A class with these decorators on its properties. */
function dto(properties) {
  const Dto = class {};
  for (const [key, decorators] of Object.entries(properties)) {
    for (const decorate of decorators) decorate(Dto.prototype, key);
  }
  return Dto;
}

const text = (min, max) => [is.IsString(), is.Length(min, max)];
const Address = dto({ street: text(1, 100), city: text(1, 100) });
const Item = dto({
  sku: text(1, 40),
  quantity: [is.IsInt(), is.Min(1)],
  price: [is.IsNumber(), is.Min(0)],
});
const BOOLEANS = { true: true, false: false };

export const SignUp = dto({
  username: [is.Matches(USERNAME)],
  password: text(8, 72),
  country: [is.IsIn(COUNTRIES)],
  age: [is.IsOptional(), is.IsInt(), is.Min(13), is.Max(120)],
  address: [is.IsOptional(), is.ValidateNested(), Type(() => Address)],
});
export const Order = dto({
  id: [is.IsString()],
  items: [is.IsArray(), is.ValidateNested({ each: true }), Type(() => Item)],
});
export const Paging = dto({
  page: [Type(() => Number), is.IsInt(), is.Min(1)],
  size: [Type(() => Number), is.IsInt(), is.Min(1), is.Max(100)],
});
const Search = dto({
  page: [Type(() => Number), is.IsInt(), is.Min(1)],
  limit: [Type(() => Number), is.IsInt(), is.Min(1), is.Max(100)],
  active: [Transform(({ value }) => BOOLEANS[value]), is.IsBoolean()],
  sort: [is.IsIn(SORTS)],
  since: [Type(() => Date), is.IsDate()],
});

export const [signUp, order, query] = [SignUp, Order, Search].map((Dto) => (input) => {
  const value = plainToInstance(Dto, input);
  return { value, errors: is.validateSync(value, { whitelist: true, forbidNonWhitelisted: true }) };
});

export const verdictOf = ({ value, errors }) =>
  errors.length > 0 ? { faults: errors.length } : { value };
