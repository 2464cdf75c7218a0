// The same schemes, and the same uses of their types, as the source of a file for each library.
import { fileURLToPath } from 'node:url';

const ours = (from) => ({
  head: `import { scheme, type Infer } from '${from}';`,
  infer: 'Infer',
  text: (min, max) => `'str ${min}..${max}'`,
  int: (min, max) => `'int ${min}..${max}'`,
  page: (max) => `'int 1..${max} = 1'`,
  named: (name) => `'${name}'`,
  pattern: (pattern) => pattern,
  oneOf: (words) => JSON.stringify(words),
  list: (item) => `scheme.list(${item})`,
  optional: (key, value) => `${key}_: ${value}`,
  object: (...keys) => `{ ${keys.join(', ')} }`,
  root: (object) => `scheme(${object})`,
});

const ZOD_NAMED = {
  uuid: 'z.uuid()',
  email: 'z.email()',
  date: 'z.coerce.date()',
  float: 'z.number()',
  'str[]': 'z.array(z.string())',
  'str|null': 'z.string().nullable()',
  'bool = false': 'z.boolean().default(false)',
};

const ZOD = {
  head: "import * as z from 'zod';",
  infer: 'z.infer',
  text: (min, max) => `z.string().min(${min}).max(${max})`,
  int: (min, max) => `z.int().min(${min}).max(${max})`,
  page: (max) => `z.int().min(1).max(${max}).default(1)`,
  named: (name) => ZOD_NAMED[name],
  pattern: (pattern) => `z.string().regex(${pattern})`,
  oneOf: (words) => `z.enum(${JSON.stringify(words)})`,
  list: (item) => `z.array(${item})`,
  optional: (key, value) => `${key}: ${value}.optional()`,
  object: (...keys) => `z.strictObject({ ${keys.join(', ')} })`,
  root: (object) => object,
};

// The main entry point brings in Nest's declarations, which an app that uses Zod reads as well.
const NEST = ['@nestjs/common', '@nestjs/core'].map(
  (name) => `import ${JSON.stringify(fileURLToPath(import.meta.resolve(name)))};`,
);

/** How each library writes the parts of a scheme, and for ours which of the others it is set against. */
export const DIALECTS = {
  Zod: ZOD,
  'nestjs-needs/core': { ...ours('nestjs-needs/core'), peer: 'Zod' },
  'Zod and Nest': { ...ZOD, head: [ZOD.head, ...NEST].join('\n') },
  'nestjs-needs': { ...ours('nestjs-needs'), peer: 'Zod and Nest' },
};

/** `n` is in keys, bounds and enums, so that the checker cannot reuse one scheme's types. */
function declare({ infer, text, int, page, named, pattern, oneOf, list, ...dialect }, n) {
  const { optional, object, root } = dialect;
  const address = object(
    `street${n}: ${text(1, 100)}`,
    optional('zip', pattern('/^\\d{5}$/')),
    `country: ${oneOf(['de', 'fr', 'us'])}`,
  );
  const item = object(
    `sku${n}: ${text(1, 20)}`,
    `count: ${int(1, 99)}`,
    `price: ${named('float')}`,
  );
  const order = object(
    `id: ${named('uuid')}`,
    `name${n}: ${text(3, 20 + n)}`,
    `email: ${named('email')}`,
    optional('age', int(13, 100 + n)),
    `state: ${oneOf(['open', 'paid', `state${n}`])}`,
    `gift: ${named('bool = false')}`,
    `page: ${page(10 + n)}`,
    optional('address', address),
    `items: ${list(item)}`,
    `note: ${named('str|null')}`,
    `due: ${named('date')}`,
    optional('tags', named('str[]')),
  );
  return `
export const Order${n} = ${root(order)};
export type Order${n} = ${infer}<typeof Order${n}>;
export function read${n}(input: unknown) {
  const order: Order${n} = Order${n}.parse(input);
  const { id, name${n}, email, age, state, gift, page, address, items, note, due, tags } = order;
  const texts: (string | null | undefined)[] = [id, name${n}, email, state, note, tags?.[0]];
  texts.push(address?.street${n}, address?.zip, address?.country, items[0].sku${n});
  const sum: number = (age ?? page) + items[0].count * items[0].price + due.getTime();
  return gift ? texts : sum;
}`;
}

/** It would compile if the types were `any`, were it not for the last line. */
export function sourceOf(dialect, count) {
  const schemes = Array.from({ length: count }, (_, n) => declare(dialect, n));
  const check = '// @ts-expect-error\nexport const wrong: Order0["items"][0]["count"] = "one";';
  return [dialect.head, ...schemes, check].join('\n');
}
