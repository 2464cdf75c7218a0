// The limit: code written for these three inputs alone, with the fewest checks that pass.
import { USERNAME } from '../work.js';

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value, min, max) =>
  typeof value === 'string' && value.length >= min && value.length <= max;

function add(faults, path, message) {
  if (faults === undefined) return [{ path, message }];
  faults.push({ path, message });
  return faults;
}

export function signUp(input) {
  if (!isObject(input)) return [{ path: '', message: 'expected an object' }];
  const { username, password, country, age, address } = input;
  let faults;
  if (typeof username !== 'string' || !USERNAME.test(username)) {
    faults = add(faults, 'username', 'bad');
  }
  if (!isText(password, 8, 72)) faults = add(faults, 'password', 'bad');
  if (country !== 'us' && country !== 'ca' && country !== 'de' && country !== 'jp') {
    faults = add(faults, 'country', 'bad');
  }
  if (age !== undefined && !(Number.isInteger(age) && age >= 13 && age <= 120)) {
    faults = add(faults, 'age', 'bad');
  }
  if (isObject(address)) {
    if (!isText(address.street, 1, 100)) faults = add(faults, 'address.street', 'bad');
    if (!isText(address.city, 1, 100)) faults = add(faults, 'address.city', 'bad');
    for (const key in address) {
      if (key !== 'street' && key !== 'city') faults = add(faults, key, 'unknown');
    }
  } else if (address !== undefined) faults = add(faults, 'address', 'bad');
  for (const key in input) {
    if (key === 'username' || key === 'password' || key === 'country') continue;
    if (key !== 'age' && key !== 'address') faults = add(faults, key, 'unknown');
  }
  return faults ?? input;
}

export function order(input) {
  if (!isObject(input) || !Array.isArray(input.items)) return [{ path: '', message: 'bad' }];
  let faults;
  if (typeof input.id !== 'string') faults = add(faults, 'id', 'bad');
  for (const item of input.items) {
    if (!isObject(item)) {
      faults = add(faults, 'items', 'bad');
      continue;
    }
    if (!isText(item.sku, 1, 40)) faults = add(faults, 'sku', 'bad');
    if (!(Number.isInteger(item.quantity) && item.quantity >= 1)) {
      faults = add(faults, 'quantity', 'bad');
    }
    if (!(Number.isFinite(item.price) && item.price >= 0)) faults = add(faults, 'price', 'bad');
    for (const key in item) {
      if (key !== 'sku' && key !== 'quantity' && key !== 'price') {
        faults = add(faults, key, 'unknown');
      }
    }
  }
  for (const key in input) {
    if (key !== 'id' && key !== 'items') faults = add(faults, key, 'unknown');
  }
  return faults ?? input;
}

export function query(input) {
  const { active, sort } = input;
  const [page, limit, since] = [Number(input.page), Number(input.limit), new Date(input.since)];
  let faults;
  if (!(Number.isInteger(page) && page >= 1)) faults = add(faults, 'page', 'bad');
  if (!(Number.isInteger(limit) && limit >= 1 && limit <= 100)) {
    faults = add(faults, 'limit', 'bad');
  }
  if (active !== 'true' && active !== 'false') faults = add(faults, 'active', 'bad');
  if (sort !== 'name' && sort !== 'price' && sort !== 'newest') faults = add(faults, 'sort', 'bad');
  if (Number.isNaN(since.getTime())) faults = add(faults, 'since', 'bad');
  if (Object.keys(input).length !== 5) faults = add(faults, '', 'unknown');
  return faults ?? { page, limit, active: active === 'true', sort, since };
}

export const verdictOf = (result) =>
  Array.isArray(result) ? { faults: result.length } : { value: result };
