import { faultSaying } from '../../rules/fault.js';
import { isPlain } from '../../untrusted/properties.js';
import { ISSUES } from '../../words/issue-words.js';

/** The fault of an item of a unique list that equals an earlier one. */
export const REPEATED = faultSaying(ISSUES.repeatedItem);

/** The indexes of the items that equal an earlier one, in time linear in the list's whole size. */
export function repeatsIn(items: readonly unknown[]): number[] {
  const repeats: number[] = [];
  const seen = new Set<unknown>();
  let likes: Likes | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const { size } = seen;
    seen.add(isObject(item) ? (likes ??= new Likes()).firstLike(item) : item);
    if (seen.size === size) repeats.push(index);
  }
  return repeats;
}

/** What an object is compared by. */
interface Content {
  readonly object: object;
  readonly kind: unknown;
  readonly parts: readonly unknown[];
}

/** Finds, for each object, the first that it met with the same content. */
class Likes {
  private readonly firsts = new Map<unknown, object>();
  private readonly byContent = new Map<string, object>();
  private readonly numbers = new Map<unknown, number>();

  /** It keeps a stack of its own, as what a mutator made may be of any depth, or hold itself. */
  firstLike(item: object): object {
    const pending: (Content | { readonly unread: object })[] = [{ unread: item }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (!('unread' in next)) this.settle(next);
      else if (!this.firsts.has(next.unread)) {
        this.firsts.set(next.unread, next.unread);
        const content = contentOf(next.unread);
        if (!content) continue;
        pending.push(content);
        for (const part of content.parts) if (isObject(part)) pending.push({ unread: part });
      }
    }
    return this.firsts.get(item) as object;
  }

  private settle({ object, kind, parts }: Content): void {
    const numbers = parts.map((part) => this.numberOf(this.firsts.get(part) ?? part));
    const text = `${this.numberOf(kind)}:${numbers.join()}`;
    const first = this.byContent.get(text);
    if (first) this.firsts.set(object, first);
    else this.byContent.set(text, object);
  }

  private numberOf(value: unknown): number {
    let number = this.numbers.get(value);
    if (number === undefined) this.numbers.set(value, (number = this.numbers.size));
    return number;
  }
}

/** An instance that has no `toJSON` may hide its state, so it equals only itself. */
function contentOf(object: object): Content | undefined {
  if (Array.isArray(object)) return { object, kind: Array, parts: object };
  if (object instanceof Date) return { object, kind: Date, parts: [object.getTime()] };
  if (isPlain(object)) {
    const parts: unknown[] = [];
    for (const key of Object.keys(object).sort()) {
      if (object[key] !== undefined) parts.push(key, object[key]);
    }
    return { object, kind: Object, parts };
  }
  if (!('toJSON' in object) || typeof object.toJSON !== 'function') return undefined;
  return { object, kind: Object.getPrototypeOf(object), parts: [object.toJSON()] };
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
