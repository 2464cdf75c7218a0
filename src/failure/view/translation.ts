import { httpErrorClass } from '../../errors/http-errors.js';
import { refuseResult } from '../../mapping/refuse-result.js';
import type { Fields } from '../../untrusted/properties.js';
import { ENGLISH, type WordKey } from '../../words/english.js';
import type { ErrorText, ErrorTexts, Language } from '../../words/language.js';
import { Budget, type Listing, type MessageReader, type Piece } from '../../words/read-message.js';
import { fill, listed, numberIn, say, type Wording } from '../../words/wording.js';
import { statusPhrase } from './status-phrase.js';

/** One of an app's languages, ready for use. */
export interface Speaker {
  readonly tag: string;
  readonly language: Language;
  readonly plurals: Intl.PluralRules;
  /** English has none, so that a reworded list is joined as a built-in one is. */
  readonly lists?: Readonly<Record<Listing['link'], Intl.ListFormat>>;
  readonly reader: MessageReader;
  /** Each status, by its English phrase in lower case. */
  readonly statuses: ReadonlyMap<string, number>;
}

/** What a client may see of an error, or of its class. */
interface Texts {
  readonly name: string;
  readonly message: string;
  readonly explanation?: string;
  readonly response?: string;
  readonly props?: Readonly<Fields>;
}

type Filling = Readonly<Record<string, string>>;

/** The words of one reply. It never throws: what cannot be translated is said in English. */
export class Translation {
  private hasCrashed = false;
  private readonly budget = new Budget();
  /** The issues of a list's items mostly say the same. */
  private readonly said = new Map<string, string>();

  /** @param speaker Absent in an app that has no `languages`. */
  constructor(
    private readonly speaker?: Speaker,
    private readonly onCrash?: (crash: unknown) => void,
  ) {}

  /** The language of the reply, in an app that has `languages`. */
  get tag(): string | undefined {
    return this.speaker?.tag;
  }

  /** The wording of a key. */
  say(key: WordKey, values: Filling = {}): string {
    return this.own(key, values) ?? say<Wording>(ENGLISH[key], values);
  }

  /** Words joined by "and" or "or". */
  list(words: readonly string[], link: Listing['link']): string {
    return this.speaker?.lists?.[link].format(words) ?? listed(words, link);
  }

  /** The phrase of a status. One that has no class counts as 400 or 500, as it does in English. */
  status(status: number): string {
    const known = httpErrorClass(status) ? status : status - (status % 100);
    return this.speaker?.language[known as 400] ?? statusPhrase(status);
  }

  /** An English message in this language, if it is among its `phrases` or is a built-in one. */
  text(english: string): string {
    if (!this.speaker) return english;
    const text = this.said.get(english) ?? this.translate(english, this.speaker);
    this.said.set(english, text);
    return text;
  }

  /**
   * The message, explanation and response of an error.
   *
   * @param isOfClass The props are only the class's, so a function that needs another is passed over.
   * @param message The message in this language, if that is known already.
   */
  textsOf(texts: Texts, isOfClass: boolean, message?: string): Omit<Texts, 'name' | 'props'> {
    const { name, explanation, response, props = {} } = texts;
    const entry = ownOf(this.speaker?.language.errors, name);
    const given: ErrorTexts = typeof entry === 'object' ? entry : { message: entry };
    const own = (key: keyof ErrorTexts): string | undefined =>
      this.ofProps(given[key], props, isOfClass);
    return {
      message: own('message') ?? message ?? this.text(texts.message),
      explanation: own('explanation') ?? (explanation && this.text(explanation)),
      response: own('response') ?? (response && this.text(response)),
    };
  }

  private translate(english: string, { language, reader, statuses }: Speaker): string {
    const status = statuses.get(english.toLowerCase());
    const listedText = ownOf(language.phrases, english) ?? (status && language[status as 400]);
    if (typeof listedText === 'string') return listedText;
    const message = reader.read(english, this.budget);
    return message && hasWordsFor(message, language) ? this.write(message) : english;
  }

  private ofProps(
    text: ErrorText | undefined,
    props: Fields,
    isOfClass: boolean,
  ): string | undefined {
    if (typeof text !== 'function') return text;
    return this.call(() => text(isOfClass ? refusingOthers(props) : { ...props }));
  }

  private write(piece: Piece): string {
    if (typeof piece === 'string') return piece;
    if ('link' in piece) {
      const words = piece.items.map((item) => this.write(item));
      return this.list(words, piece.link);
    }
    const values = Object.entries(piece.values).map(([name, value]) => [name, this.write(value)]);
    return this.say(piece.key, Object.fromEntries(values));
  }

  private own(key: WordKey, values: Filling): string | undefined {
    const wording = this.speaker?.language[key];
    if (typeof wording === 'function') return this.call(() => wording(values as never));
    if (typeof wording !== 'object') return wording && fill(wording, values);
    return fill(wording[this.speaker!.plurals.select(numberIn(values))] ?? wording.other, values);
  }

  private call(translate: () => unknown): string | undefined {
    try {
      const text = translate();
      if (text === undefined || typeof text === 'string') return text;
      return refuseResult(text, `A translation into ${this.tag}`, 'a string or undefined');
    } catch (crash) {
      if (crash === NO_SUCH_PROP) return undefined;
      // One reply may have a hundred issues, and they would each log the same.
      if (!this.hasCrashed) this.onCrash?.(crash);
      this.hasCrashed = true;
      return undefined;
    }
  }
}

/** Ends a function that would write "undefined". */
const NO_SUCH_PROP = Symbol('no such prop');

function refusingOthers(props: Fields): Fields {
  const get = (own: Fields, key: string | symbol): unknown => {
    if (key in own || typeof key === 'symbol' || key === 'toJSON') return Reflect.get(own, key);
    throw NO_SUCH_PROP;
  };
  return new Proxy({ ...props }, { get });
}

/** The words of an app that has no `languages`. */
export const UNTRANSLATED = new Translation();

function hasWordsFor(piece: Piece, language: Language): boolean {
  if (typeof piece === 'string') return false;
  if ('key' in piece && language[piece.key] !== undefined) return true;
  const inner = 'key' in piece ? Object.values(piece.values) : piece.items;
  return inner.some((it) => hasWordsFor(it, language));
}

function ownOf<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
