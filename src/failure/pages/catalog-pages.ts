import { markup, type Markup } from '../../untrusted/markup.js';
import { isFields, readText, type Fields } from '../../untrusted/properties.js';
import type { CatalogEntry } from '../catalog.js';
import { statusPhrase } from '../view/status-phrase.js';
import { details, page, propFacts, summary } from './layout.js';

/** The list of an app's errors, grouped by status. */
export function catalogPage(entries: readonly CatalogEntry[], title: string): string {
  const groups = [...new Set(entries.map(({ status }) => status))].map((status) => {
    const rows = entries.filter((entry) => entry.status === status).map(entryRow);
    const heading = status ? `${status} ${statusPhrase(status)}` : 'Other';
    return markup`<h2>${heading}</h2><ul class="card">${rows}</ul>`;
  });
  const explanation =
    entries.length > 0
      ? 'What each error means, and what to do about it.'
      : 'No errors are registered.';
  return page(title, markup`${summary({ message: 'Errors', explanation })}${groups}`, 'Errors');
}

/** The page of one class of errors. `listHref` leads back to the list. */
export function entryPage(entry: CatalogEntry, listHref: string, title: string): string {
  const { name, code, props = {}, propsSchema } = entry;
  return page(
    title,
    markup`<nav><a href="${listHref}">All errors</a></nav>
${summary(entry)}
${details([['Error', name], ['Code', code], ...propFacts(props)])}
${propsSchema && details(propRows(propsSchema), 'Props')}`,
    name,
  );
}

/** Each prop with its type, and with its description if it has one. */
function propRows({ properties, required }: Readonly<Fields>): [string, string][] {
  return Object.entries(properties as Record<string, Fields>).map(([key, schema]) => {
    const isOptional = !(Array.isArray(required) && required.includes(key));
    const kind = isOptional ? `${kindOf(schema)}, optional` : kindOf(schema);
    const description = readText(schema, 'description');
    return [key, description ? `${kind}. ${description}` : kind];
  });
}

function kindOf(schema: Fields): string {
  const { enum: members, anyOf, items } = schema;
  if (Array.isArray(members)) return members.map((it) => JSON.stringify(it)).join(' or ');
  if (Array.isArray(anyOf)) return anyOf.map(kindOf).join(' or ');
  if (isFields(items)) return `list of ${kindOf(items)}`;
  return readText(schema, 'format') ?? readText(schema, 'type') ?? 'value';
}

function entryRow({ name, code, message, href }: CatalogEntry): Markup {
  const link = markup`<a href="${href}"><code>${code ?? name}</code></a>`;
  return markup`<li>${link}<p>${message}${code === undefined ? '' : markup`<small>${name}</small>`}</p></li>`;
}
