import Negotiator from 'negotiator';

/** The formats that an error is answered in. */
export type Format = 'json' | 'problem' | 'text' | 'html';

/** Each format's content type, in the order that settles a tie. */
export const CONTENT_TYPES: Readonly<Record<Format, string>> = {
  json: 'application/json; charset=utf-8',
  problem: 'application/problem+json; charset=utf-8',
  text: 'text/plain; charset=utf-8',
  html: 'text/html; charset=utf-8',
};

const OFFERS = Object.values(CONTENT_TYPES);
const FORMAT_OF_TYPE = new Map<string | undefined, Format>([
  ['application/problem+json', 'problem'],
  ['text/plain', 'text'],
  ['text/html', 'html'],
]);
const JSON_TYPE = /^[\w.-]+\/(?:[\w.+-]+\+)?json$/;

const MAX_JSON_OFFERS = 8;
const MAX_CACHED = 100;
const MAX_CACHED_LENGTH = 256;

/** Picks the format for an `Accept` header, and remembers the few headers that an app keeps seeing. */
export class FormatPicker {
  private readonly cache = new Map<string, Format>();

  pick(accept: string | undefined): Format {
    if (!accept) return 'json';
    if (accept.length > MAX_CACHED_LENGTH) return negotiate(accept);
    let format = this.cache.get(accept);
    if (!format) {
      if (this.cache.size >= MAX_CACHED) this.cache.clear();
      this.cache.set(accept, (format = negotiate(accept)));
    }
    return format;
  }
}

function negotiate(accept: string): Format {
  const negotiator = new Negotiator({ headers: { accept } });
  const jsonTypes = negotiator
    .mediaTypes()
    .map((type) => type.toLowerCase())
    .filter((type) => JSON_TYPE.test(type))
    .slice(0, MAX_JSON_OFFERS);
  const offers = [...OFFERS, ...jsonTypes.map((type) => `${type}; charset=utf-8`)];
  // A JSON type with parameters of its own, such as `;v=2`, fits no offer but still wants JSON.
  const best = negotiator.mediaType(offers) ?? jsonTypes[0];
  return best === undefined ? 'text' : (FORMAT_OF_TYPE.get(best.split(';')[0]) ?? 'json');
}
