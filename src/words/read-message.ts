// A built-in message is known by its English text alone. So an issue carries nothing more, making one
// costs nothing more, and it can be translated after it was copied, or came from another service.
import { SENTENCES, type WordKey } from './english.js';
import { KINDS, LENGTHS, LIMITS, SIZES, TAGS } from './issue-words.js';
import { SYNONYMS } from './reply-words.js';
import { HOLE, textsOf, type Wording } from './wording.js';

/** A wording, and what fills its holes. */
interface Message {
  readonly key: WordKey;
  readonly values: Readonly<Record<string, Piece>>;
}

/** Pieces that are joined by "and" or "or". */
export interface Listing {
  readonly link: 'and' | 'or';
  readonly items: readonly Piece[];
}

/** What fills a hole. Text is data, such as a number or a key, and is never translated. */
export type Piece = string | Message | Listing;

type Table = Readonly<Record<string, Wording>>;
/** A wording split at its holes, whose names are at the odd places. */
type Template = readonly [key: WordKey, parts: readonly string[]];

/** What a hole holds: matching data, a wording of a table, or with `link` a list of those. */
interface Hole {
  readonly data?: RegExp;
  readonly table?: Table;
  readonly link?: Listing['link'];
}

const NUMBER = String.raw`[+-]?[\d.]+(?:e[+-]?\d+)?`;
const NUMERAL: Hole = { data: new RegExp(`^${NUMBER}$`) };
const TEXT: Hole = { data: /^/ };
const KIND: Hole = {
  data: new RegExp(String.raw`^(?:"(?:[^"\\]|\\.)*"|${NUMBER}|true|false|null)$`),
  table: KINDS,
};
const LITERAL_START = /^(?:["\d-]|true|false|null)/;
const SENTENCE: Hole = { table: SENTENCES };
const SYNONYM: Hole = { table: SYNONYMS };

/** By name. Any other hole holds any text. */
const HOLES: Readonly<Record<string, Hole>> = {
  count: NUMERAL,
  min: NUMERAL,
  max: NUMERAL,
  limit: NUMERAL,
  kind: KIND,
  what: { ...KIND, link: 'or' },
  limits: { table: LIMITS, link: 'and' },
  length: { table: LENGTHS },
  size: { table: SIZES },
  tags: { table: TAGS, link: 'and' },
  keys: { ...TEXT, link: 'and' },
  types: { data: /^[^\s/]+\/[^\s,]+$/, link: 'or' },
  charsets: { data: /^[\w.:-]+$/, link: 'or' },
  pattern: { data: /^\/.*\/[a-z]*$/s },
  method: { data: /^[A-Z-]+$/ },
  path: { data: /^[/*]\S*$/ },
};

const SEPARATORS = { and: /, | and /g, or: /, | or /g };

// An app's message may quote a client, who must not choose what is kept.
const MAX_LENGTH = 8192;
const MAX_CACHED = 500;
const MAX_CACHED_LENGTH = 512;

/** The work that the messages of one reply may take together, whatever of a client's they quote. */
export class Budget {
  triesLeft = 3000;
}

/** Finds the key and the values of a built-in message from its English text. */
export class MessageReader {
  private readonly templates = new Map<Table, Template[]>();
  private readonly cache = new Map<string, Piece | undefined>();
  private budget = new Budget();

  /** The message that `text` is, if it is a built-in one. */
  read(text: string, budget = new Budget()): Piece | undefined {
    if (this.cache.has(text)) return this.cache.get(text);
    if (text.length > MAX_LENGTH) return undefined;
    this.budget = budget;
    const message = this.one(SENTENCE, text) ?? this.one(SYNONYM, text);
    if (budget.triesLeft < 0) return undefined;
    if (this.cache.size >= MAX_CACHED) this.cache.clear();
    if (text.length <= MAX_CACHED_LENGTH) this.cache.set(text, message);
    return message;
  }

  private one({ data, table }: Hole, text: string): Piece | undefined {
    if (--this.budget.triesLeft < 0) return undefined;
    if (data?.test(text)) return text;
    for (const [key, parts] of table ? this.templatesOf(table) : []) {
      const values = this.valuesIn(parts, text);
      if (values) return { key, values };
    }
    return undefined;
  }

  /** The shortest first item is tried first, since one that ends in free text would take all. */
  private items(hole: Hole, link: Listing['link'], text: string): Piece[] | undefined {
    if (hole.table === KINDS && !this.startsWithKind(text)) return undefined;
    const isOneWording = hole.table && Object.values(hole.table).includes(text);
    for (const { 0: separator, index } of isOneWording ? [] : text.matchAll(SEPARATORS[link])) {
      const first = this.one(hole, text.slice(0, index));
      const rest =
        first !== undefined && this.items(hole, link, text.slice(index + separator.length));
      if (rest) return [first, ...rest];
      if (this.budget.triesLeft < 0) return undefined;
    }
    const only = this.one(hole, text);
    return only === undefined ? undefined : [only];
  }

  /** Without this, each key that an object names would be tried as the start of every later kind. */
  private startsWithKind(text: string): boolean {
    const templates = this.templatesOf(KINDS);
    return (
      LITERAL_START.test(text) || templates.some(([, [lead]]) => lead && text.startsWith(lead))
    );
  }

  private piece(name: string, text: string): Piece | undefined {
    const hole = HOLES[name] ?? TEXT;
    if (!hole.link) return this.one(hole, text);
    const items = this.items(hole, hole.link, text);
    return items && { link: hole.link, items };
  }

  private valuesIn(parts: readonly string[], text: string): Message['values'] | undefined {
    if (parts.length === 1) return text === parts[0] ? {} : undefined;
    const [lead, name, next] = parts as [string, string, string];
    if (!text.startsWith(lead) || !text.endsWith(parts.at(-1)!)) return undefined;
    let end = parts.length === 3 ? text.length - next.length : text.indexOf(next, lead.length);
    for (; end >= lead.length && this.budget.triesLeft >= 0; end = text.indexOf(next, end + 1)) {
      const rest = this.valuesIn(parts.slice(2), text.slice(end));
      const piece = rest && this.piece(name, text.slice(lead.length, end));
      if (piece !== undefined) return { [name]: piece, ...rest };
      if (parts.length === 3) break;
    }
    return undefined;
  }

  private templatesOf(table: Table): Template[] {
    let templates = this.templates.get(table);
    if (!templates) {
      templates = Object.entries(table).flatMap(([key, wording]) =>
        textsOf(wording).map((text): Template => [key as WordKey, text.split(HOLE)]),
      );
      this.templates.set(table, templates);
    }
    return templates;
  }
}
