import type { IncomingHttpHeaders } from 'node:http';
import Negotiator from 'negotiator';
import { reasonPhrase } from '../errors/http-errors.js';
import { refuseResult } from '../mapping/refuse-result.js';
import type { Language } from '../words/language.js';
import { MessageReader } from '../words/read-message.js';
import { knownStatuses } from './check-languages.js';
import type { OnCrash } from './error-log.js';
import { Translation, type Speaker } from './view/translation.js';

/** Several times what a browser sends. */
const MAX_HEADER = 512;
const RANGE = /^(?:(?:\*|[a-z]{1,8}(?:-[a-z\d]{1,8})*)(?:\s*;\s*q=(?:0(?:\.\d*)?|1(?:\.0*)?))?)?$/i;

/** Picks the language of each reply from those of one app. */
export class Translator {
  /** By tag in lower case. */
  private readonly speakers = new Map<string, Speaker>();

  /** @param chosen The app's `language` option. */
  constructor(
    languages: Readonly<Record<string, Language>>,
    private readonly chosen?: (host: never) => unknown,
  ) {
    const reader = new MessageReader();
    const statuses = new Map(knownStatuses().map((it) => [reasonPhrase(it).toLowerCase(), it]));
    for (const [tag, language] of Object.entries({ en: {}, ...languages })) {
      const speaker = { tag, language, reader, statuses, ...grammarOf(tag) };
      this.speakers.set(tag.toLowerCase(), speaker);
    }
  }

  /** The words for one reply. Never throws. */
  for(host: unknown, headers: IncomingHttpHeaders | undefined, onCrash: OnCrash): Translation {
    const speaker = this.chosenFor(host, onCrash) ?? this.accepted(headers?.['accept-language']);
    return new Translation(speaker ?? this.speakers.get('en'), onCrash);
  }

  private chosenFor(host: unknown, onCrash: OnCrash): Speaker | undefined {
    try {
      const tag = this.chosen?.(host as never) ?? '';
      if (typeof tag === 'string') return this.nearest(tag.slice(0, MAX_HEADER));
      refuseResult(tag, 'The language option', 'a string or undefined');
    } catch (crash) {
      onCrash(crash);
    }
    return undefined;
  }

  private accepted(header: unknown): Speaker | undefined {
    if (typeof header !== 'string' || header.length > MAX_HEADER) return undefined;
    const ranges = header.toLowerCase().split(',');
    if (!ranges.every((range) => RANGE.test(range.trim()))) return undefined;
    // Negotiator's own choice would rank `de` by its own weight, where `de-CH` is wanted most.
    const negotiator = new Negotiator({ headers: { 'accept-language': ranges.join() } });
    for (const tag of negotiator.languages()) {
      const speaker = tag === '*' ? this.speakers.get('en') : this.nearest(tag);
      if (speaker) return speaker;
    }
    return undefined;
  }

  /** `de-CH` finds `de-CH`, else `de`, else such as `de-AT`. */
  private nearest(tag: string): Speaker | undefined {
    const subtags = tag.toLowerCase().split(/[-_]/);
    for (let length = subtags.length; length > 0; length--) {
      const speaker = this.speakers.get(subtags.slice(0, length).join('-'));
      if (speaker) return speaker;
    }
    return [...this.speakers].find(([own]) => own.startsWith(`${subtags[0]}-`))?.[1];
  }
}

function grammarOf(tag: string): Pick<Speaker, 'plurals' | 'lists'> {
  // Without the second, a language that `Intl` does not know would get the machine's grammar.
  const tags = [tag, 'en'];
  const plurals = new Intl.PluralRules(tags);
  if (new Intl.Locale(tag).language === 'en') return { plurals };
  const [and, or] = [new Intl.ListFormat(tags), new Intl.ListFormat(tags, { type: 'disjunction' })];
  return { plurals, lists: { and, or } };
}
