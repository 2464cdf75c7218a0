import { markup, type Markup } from '../../untrusted/markup.js';
import { isFields, readText, type Fields } from '../../untrusted/properties.js';
import type { CatalogEntry } from '../catalog.js';
import type { Translation } from '../view/translation.js';
import { details, page, propFacts, summary, type Fact } from './layout.js';

/** The list of an app's errors, grouped by status. */
export function catalogPage(
  entries: readonly CatalogEntry[],
  title: string,
  words: Translation,
): string {
  const groups = [...new Set(entries.map(({ status }) => status))].map((status) => {
    const rows = entries.filter((entry) => entry.status === status).map(entryRow);
    const heading = status ? `${status} ${words.status(status)}` : words.say('otherErrors');
    return markup`<h2>${heading}</h2><ul class="card">${rows}</ul>`;
  });
  const message = words.say('catalog');
  const explanation = words.say(entries.length > 0 ? 'catalogIntro' : 'catalogEmpty');
  return page(words, title, markup`${summary(words, { message, explanation })}${groups}`, message);
}

/** The page of one class of errors. `listHref` leads back to the list. */
export function entryPage(
  entry: CatalogEntry,
  listHref: string,
  title: string,
  words: Translation,
): string {
  const { name, code, props = {}, propsSchema } = entry;
  const facts: Fact[] = [
    [words.say('error'), name],
    [words.say('code'), code],
    ...propFacts(props),
  ];
  return page(
    words,
    title,
    markup`<nav><a href="${listHref}">${words.say('allErrors')}</a></nav>
${summary(words, entry)}
${details(words.say('details'), facts)}
${propsSchema && details(words.say('props'), propRows(propsSchema, words))}`,
    name,
  );
}

/** Each prop with its type, and with its description if it has one. */
function propRows(
  { properties, required }: Readonly<Fields>,
  words: Translation,
): [string, string][] {
  return Object.entries(properties as Record<string, Fields>).map(([key, schema]) => {
    const isOptional = !(Array.isArray(required) && required.includes(key));
    const type = kindOf(schema, words);
    const kind = isOptional ? words.say('optionalProp', { type }) : type;
    const description = readText(schema, 'description');
    return [key, description ? `${kind}. ${words.text(description)}` : kind];
  });
}

function kindOf(schema: Fields, words: Translation): string {
  const { enum: members, anyOf, items } = schema;
  const either = (kinds: string[]): string =>
    words.tag ? words.list(kinds, 'or') : kinds.join(' or ');
  if (Array.isArray(members)) return either(members.map((it) => JSON.stringify(it)));
  if (Array.isArray(anyOf)) return either(anyOf.map((it) => kindOf(it, words)));
  if (isFields(items)) return words.say('listProp', { type: kindOf(items, words) });
  return readText(schema, 'format') ?? readText(schema, 'type') ?? words.say('anyProp');
}

function entryRow({ name, code, message, href }: CatalogEntry): Markup {
  const link = markup`<a href="${href}"><code>${code ?? name}</code></a>`;
  return markup`<li>${link}<p>${message}${code === undefined ? '' : markup`<small>${name}</small>`}</p></li>`;
}
