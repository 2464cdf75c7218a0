import Negotiator from 'negotiator';
import { FORMATS, type Format } from '../error-settings.js';

/** Each format's media type. */
export const MEDIA_TYPES: Readonly<Record<Format, string>> = {
  json: 'application/json',
  problem: 'application/problem+json',
  text: 'text/plain',
  html: 'text/html',
};

/** A media type as it is sent. */
export function inUtf8(type: string): string {
  return `${type}; charset=utf-8`;
}

const FORMAT_OF_TYPE = new Map<string | undefined, Format>(
  FORMATS.map((it) => [MEDIA_TYPES[it], it]),
);
const JSON_TYPE = /^[\w.-]+\/(?:[\w.+-]+\+)?json$/;

const MAX_JSON_OFFERS = 8;
const MAX_CACHED = 100;
const MAX_CACHED_LENGTH = 256;

/** Picks the format for an `Accept` header, and remembers the few headers that an app keeps seeing. */
export class FormatPicker {
  private readonly cache = new Map<string, Format>();

  /** @param only The app's `formats`. Without them, a client that accepts no format gets text. */
  constructor(private readonly only?: readonly Format[]) {}

  pick(accept: string | undefined): Format {
    if (!accept) return this.only?.[0] ?? 'json';
    if (accept.length > MAX_CACHED_LENGTH) return negotiate(accept, this.only);
    let format = this.cache.get(accept);
    if (!format) {
      if (this.cache.size >= MAX_CACHED) this.cache.clear();
      this.cache.set(accept, (format = negotiate(accept, this.only)));
    }
    return format;
  }
}

function negotiate(accept: string, only: readonly Format[] | undefined): Format {
  const formats = only ?? FORMATS;
  // Either kind of JSON stands in for the other.
  const json = (['json', 'problem'] as const).find((format) => formats.includes(format));
  const negotiator = new Negotiator({ headers: { accept } });
  const jsonTypes = negotiator
    .mediaTypes()
    .map((type) => type.toLowerCase())
    .filter((type) => json && JSON_TYPE.test(type))
    .slice(0, MAX_JSON_OFFERS);
  const offers = [...formats.map((format) => MEDIA_TYPES[format]), ...jsonTypes].map(inUtf8);
  // A JSON type with parameters of its own, such as `;v=2`, fits no offer but still wants JSON.
  const best = negotiator.mediaType(offers) ?? jsonTypes[0];
  const wanted = best && (FORMAT_OF_TYPE.get(best.split(';')[0]) ?? 'json');
  const format = wanted && (formats.includes(wanted) ? wanted : json);
  return format || (only?.[0] ?? 'text');
}
