import { Fault, invalid, MISSING, NOT_A_LIST, NOT_AN_OBJECT } from '../../rules/fault.js';
import { setOwn } from '../../untrusted/own-keys.js';
import { isFields, isThenable, type Fields } from '../../untrusted/properties.js';
import { dismiss } from '../tree/steps.js';
import type { Step } from '../tree/tree.js';
import {
  freelyKeyed,
  hasItems,
  hasKeys,
  isIterator,
  keyed,
  propertyOf,
  scalarOf,
} from './app-values.js';
import { branchesFor, scalarAmong } from './choose.js';
import { copyFreeKeys, freeCopy } from './free-copy.js';
import { Misfits, UNREADABLE } from './misfits.js';
import type { Container, Outline, OutlineOf, Spot } from './outline.js';

/** Generated code for one object or list, which is given fields or an array. */
export type Copier = (value: object, run: Serializing) => unknown;

/** A foreign schema's own words may quote the value. */
const FOREIGN_MISFIT = invalid('a value that its schema takes');
const WOULD_WAIT = invalid('a schema that gives its result at once, not a promise');

/** One call of a serializer. It interprets all that has no copier, and gives `undefined` for a misfit. */
export class Serializing extends Misfits {
  /** How many attempts are under way. */
  private attempts = 0;
  private tried?: Map<Outline, Map<unknown, unknown>>;

  constructor(private readonly copiers: ReadonlyMap<Container, Copier>) {
    super();
  }

  whole(root: Spot, value: unknown): unknown {
    try {
      return this.finished(this.spot(root, value));
    } catch {
      return this.misfit(UNREADABLE);
    }
  }

  spot({ outline, whenAbsent, dropsNull }: Spot, value: unknown): unknown {
    if (value === null && dropsNull) {
      const taken = dropsNull === 'ask' ? this.attempt(outline, null) : undefined;
      if (taken !== undefined) return taken;
    } else if (value !== undefined) return this.copy(outline, value);
    if (whenAbsent === 'omit') return undefined;
    if (whenAbsent === 'ask') return this.copy(outline, undefined);
    const fallback = whenAbsent === 'refuse' ? undefined : whenAbsent();
    return fallback === undefined ? this.misfit(MISSING) : this.copy(outline, fallback);
  }

  /** Adds the keys that an object does not declare to its copy. */
  keepOthers({ keys }: OutlineOf<'object'>, value: Fields, output: Fields): Fields {
    const fields = freelyKeyed(value) ?? {};
    const others = Object.keys(fields).filter((key) => !keys.has(key));
    return copyFreeKeys(fields, others, output, this, (entry) => freeCopy(entry, this));
  }

  private copy(outline: Outline, value: unknown): unknown {
    switch (outline.kind) {
      case 'scalar': {
        const written = scalarOf(outline.output, value);
        return written instanceof Fault ? this.misfit(written) : written;
      }
      case 'free':
        return this.free(outline, value);
      case 'list':
      case 'tuple':
        if (!hasItems(value)) return this.misfit(NOT_A_LIST);
        return this.items(outline, Array.isArray(value) ? value : Array.from(value));
      case 'record':
        return this.record(outline, value);
      case 'object':
        return hasKeys(value) ? this.object(outline, keyed(value)) : this.misfit(NOT_AN_OBJECT);
      case 'alternatives':
        return this.alternatives(outline, value);
      case 'foreign':
        return this.foreign(outline.step, value);
      case 'series': {
        const from = this.misfits.length;
        const given = this.copy(outline.head, value);
        return this.misfits.length > from ? undefined : this.copy(outline.next, given);
      }
      case 'json': {
        // `parse` takes any other value as it is, and would read text as JSON.
        const content = this.copy(outline.content, value);
        return typeof content === 'string' ? JSON.stringify(content) : content;
      }
      case 'lazy':
        return this.lazy(outline, value);
    }
  }

  /** The copy if all of it fits. Its misfits are not noted. */
  private attempt(outline: Outline, value: unknown): unknown {
    const from = this.misfits.length;
    this.attempts++;
    try {
      const copy = this.copy(outline, value);
      return this.misfits.splice(from).length > 0 ? undefined : copy;
    } finally {
      this.attempts--;
    }
  }

  /** Rival alternatives at each level would otherwise copy all the levels below them again. */
  private lazy(outline: OutlineOf<'lazy'>, value: unknown): unknown {
    const target = outline.target.outline;
    if (this.attempts === 0) return this.once(outline, value, () => this.copy(target, value));
    this.tried ??= new Map();
    const tried = this.tried.get(outline) ?? new Map<unknown, unknown>();
    const copy = tried.has(value)
      ? tried.get(value)
      : this.once(outline, value, () => this.attempt(target, value));
    this.tried.set(outline, tried.set(value, copy));
    return copy === undefined ? this.misfit(MISSING) : copy;
  }

  private free({ isObject }: OutlineOf<'free'>, value: unknown): unknown {
    const from = this.misfits.length;
    const copy = freeCopy(value, this);
    if (isObject ? isFields(copy) : copy !== undefined) return copy;
    return this.misfits.length > from ? undefined : this.misfit(isObject ? NOT_AN_OBJECT : MISSING);
  }

  private items(outline: OutlineOf<'list' | 'tuple'>, items: readonly unknown[]): unknown {
    const isList = outline.kind === 'list';
    const copier = isList && this.copiers.get(outline);
    if (copier) return copier(items, this);
    if (!isList && items.length !== outline.items.length) return this.misfit(outline.wrongLength);
    return Array.from({ length: items.length }, (_, at) => {
      const spot = isList ? outline.item : outline.items[at]!;
      return this.under(at, () => this.spot(spot, items[at])) ?? null;
    });
  }

  private record(outline: OutlineOf<'record'>, value: unknown): unknown {
    const fields = hasKeys(value) && freelyKeyed(value);
    if (!fields) return this.misfit(NOT_AN_OBJECT);
    const copy = (entry: unknown): unknown =>
      entry === undefined ? undefined : this.spot(outline.value, entry);
    return copyFreeKeys(fields, Object.keys(fields), {}, this, copy);
  }

  private object(outline: OutlineOf<'object'>, value: Fields): unknown {
    const copier = this.copiers.get(outline);
    if (copier) return copier(value, this);
    const output: Fields = {};
    for (const [key, spot] of outline.keys) {
      const entry = this.under(key, () => this.spot(spot, propertyOf(value, key)));
      if (entry !== undefined) setOwn(output, key, entry);
    }
    return outline.keepsOthers ? this.keepOthers(outline, value, output) : output;
  }

  private alternatives(outline: OutlineOf<'alternatives'>, given: unknown): unknown {
    const scalar = scalarAmong(outline, given);
    if (scalar !== undefined) {
      return scalar !== given && this.isTakenAsIs(outline, given) ? given : scalar;
    }
    // An iterator can be read only once.
    const value = isIterator(given) ? Array.from(given) : given;
    const branches = branchesFor(outline, value);
    if (branches.length === 1) return this.copy(branches[0]!.outline, value);
    for (const branch of branches) {
      const copy = this.attempt(branch.outline, value);
      if (copy !== undefined) return copy;
    }
    return this.misfit(outline.noneFits);
  }

  /** Whether an alternative that is no scalar, such as `any`, takes text or a number unchanged. */
  private isTakenAsIs({ others }: OutlineOf<'alternatives'>, value: unknown): boolean {
    if (typeof value === 'object') return false;
    return others.some(({ takes, outline }) => !takes && this.attempt(outline, value) === value);
  }

  private foreign(step: Step, value: unknown): unknown {
    const returned = step.call(value, {});
    if (isThenable(returned)) {
      dismiss(returned);
      return this.misfit(WOULD_WAIT);
    }
    const result = step.judge(returned, value);
    if (result.ok) return freeCopy(result.value, this);
    for (const { path } of result.issues) this.misfits.push(FOREIGN_MISFIT.at([...path]));
    return undefined;
  }
}
