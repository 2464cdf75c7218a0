import { faultSaying, type Path } from '../rules/fault.js';
import { readBoolean } from '../rules/literals.js';
import { setOwn } from '../untrusted/own-keys.js';
import { nameFor } from './key-names.js';
import { Refusal } from './refusal.js';
import type { Shape } from './shape.js';
import { isFields, isPlain } from '../untrusted/properties.js';
import { ISSUES } from '../words/issue-words.js';
import { isIndex } from './plan/lists.js';

const UNCLEAR_ROWS = faultSaying(ISSUES.unclearRows);
const TOO_MANY_NESTED = faultSaying(ISSUES.tooManyNested);
const FAR_INDEX = 2 ** 30;

/** How one source's keys are nested. */
interface NestingOptions {
  /** Past this many levels, the rest of a key is one part. */
  readonly mostLevels: number;
  /** The lists and objects that may be made beyond one for each key. Two bytes can ask for one. */
  readonly mostContainers: number;
  /** A checkbox may come with a hidden twin. */
  readonly hasCheckboxes?: boolean;
  /** Keys are nested where the scheme takes none, for code that sees the value before it does. */
  readonly nestsAll?: boolean;
}

/** What was sent under one key, which has been read up to `at`. */
interface Sent {
  readonly key: string;
  at: number;
  readonly value: unknown;
}

type Group = [name: string, members: Sent[]];

/**
 * Turns the flat keys of a query or form, such as `a[b][]` and `a.b`, into objects and lists. The
 * scheme decides: a key that it names with a dot in it stays whole, and nothing is nested below a
 * scalar or an unknown key. It gives a `Refusal` for input that is unclear or past the limit.
 */
export function nest(input: unknown, shape: Shape, options: NestingOptions): unknown {
  if (!isFields(input)) return input;
  const keys = Object.keys(input);
  const nestedNames = new Set<string>();
  const names = keys.map((key) => {
    const name = nameFor(key, shape);
    if (name !== key || (options.hasCheckboxes && typeof input[key] === 'object')) {
      nestedNames.add(name);
    }
    return name;
  });
  if (nestedNames.size === 0) return input;

  const root: Record<string, unknown> = {};
  const groups = new Map<string, Sent[]>();
  names.forEach((name, at) => {
    const key = keys[at]!;
    const value = input[key];
    // A nested value replaces this, and so keeps its place among the keys.
    setOwn(root, name, value);
    if (nestedNames.has(name)) addToGroup(groups, name, { key, at: name.length, value });
  });
  const nesting = new Nesting(options, keys.length + options.mostContainers);
  nesting.object(groups, shape, root);
  return nesting.refusal ?? root;
}

class Nesting {
  refusal?: Refusal;
  private readonly path: Path = [];
  /** How many lone objects on the path stand for lists. A repeated key there means several rows. */
  private loneRows = 0;

  constructor(
    private readonly options: NestingOptions,
    private containersLeft: number,
  ) {}

  object(groups: Iterable<Group>, shape: Shape, object: Record<string, unknown> = {}): object {
    const isLoneRow = Number(this.path.length > 0 && shape.takesList && !shape.takesObject);
    let isSparse = false;
    this.loneRows += isLoneRow;
    for (const [name, members] of groups) {
      if (!isSparse && name.length > 2 && isIndex(name)) {
        makeSparse(object);
        isSparse = true;
      }
      setOwn(object, name, this.entry(name, members, shape.under(name)));
    }
    this.loneRows -= isLoneRow;
    return object;
  }

  private entry(name: string | number, members: Sent[], shape: Shape): unknown {
    this.path.push(name);
    const value = this.value(members, shape);
    this.path.pop();
    return value;
  }

  /** A name that was sent in several ways gives a list of them all: nothing is silently dropped. */
  private value(members: Sent[], shape: Shape): unknown {
    const first = members[0]!;
    if (members.length === 1 && isRead(first) && !this.hasEntries(first.value, shape)) {
      const isCheckbox = this.options.hasCheckboxes && shape.isSwitch && this.loneRows === 0;
      return (isCheckbox && tickOf(first.value)) || first.value;
    }
    if (!shape.nests && !this.options.nestsAll) {
      // It is refused or dropped, whatever it holds.
      const deeper = members.find((sent) => !isRead(sent) && !endsInBrackets(sent));
      if (deeper) return { [deeper.key.slice(deeper.at)]: deeper.value };
    }
    if (--this.containersLeft < 0) {
      this.refusal ??= new Refusal(TOO_MANY_NESTED.at(this.path.slice(0, 1)));
    }
    if (this.refusal) return undefined;
    if (members.length === 1 && !isRead(first) && !first.key.startsWith('[]', first.at)) {
      // The way down a long key, which needs no grouping.
      const name = this.nextPart(first);
      if (!shape.takesObject && isIndex(name)) return [this.entry(0, members, shape.under(name))];
      return this.object([[name, members]], shape);
    }
    return this.mixed(members, shape);
  }

  private mixed(members: Sent[], shape: Shape): unknown {
    let groups: Map<string, Sent[]> | undefined;
    const values: unknown[] = [];
    const columns: Sent[] = [];
    let isList = false;
    for (const sent of members) {
      const { key, at, value } = sent;
      if (isRead(sent) && this.hasEntries(value, shape)) {
        groups ??= new Map();
        for (const [name, inner] of Object.entries(value)) {
          addToGroup(groups, name, { key, at, value: inner });
        }
      } else if (isRead(sent) || endsInBrackets(sent)) {
        isList ||= !isRead(sent) || Array.isArray(value);
        for (const each of valuesOf(sent)) values.push(each);
      } else if (key.startsWith('[]', at) && !this.isDeepest()) columns.push(sent);
      else addToGroup((groups ??= new Map()), this.nextPart(sent), sent);
    }
    const keyed = groups ? this.keyed([...groups], shape) : [];
    if (groups && values.length + columns.length === 0 && !isList) return keyed;
    const all = (Array.isArray(keyed) ? keyed : [keyed]).concat(values, this.rows(columns, shape));
    return all.length === 1 && !isList && columns.length === 0 ? all[0] : all;
  }

  /** An object, or where all keys are indexes, a list in their order and with gaps closed. */
  private keyed(groups: Group[], shape: Shape): unknown {
    if (!shape.takesObject && groups.length > 0 && groups.every(([name]) => isIndex(name))) {
      if (groups.length > 1) groups.sort(([one], [other]) => Number(one) - Number(other));
      return groups.map(([name, members], at) => this.entry(at, members, shape.under(name)));
    }
    return this.object(groups, shape);
  }

  /**
   * `rows[][id]=1&rows[][id]=2` arrives as one key with a value for each row. The order among keys
   * is lost, so every row must have every key, and no list of its own.
   */
  private rows(columns: Sent[], shape: Shape): unknown[] {
    const cells = columns.map(valuesOf);
    const count = cells[0]?.length ?? 0;
    const isClear = ({ key, at }: Sent, column: number): boolean =>
      cells[column]!.length === count && (count === 1 || !key.includes('[]', at + 2));
    if (shape.nests && !columns.every(isClear)) {
      this.refusal ??= new Refusal(UNCLEAR_ROWS.at([...this.path]));
    }
    const rows: Sent[][] = [];
    columns.forEach(({ key, at }, column) =>
      cells[column]!.forEach((value, row) => (rows[row] ??= []).push({ key, at: at + 2, value })),
    );
    return rows.map((row, at) => this.entry(at, row, shape.under('0')));
  }

  /** Whether a form's parser has nested a value, whose entries are then read as if it had not. */
  private hasEntries(value: unknown, shape: Shape): value is object {
    if (typeof value !== 'object' || !this.options.hasCheckboxes || this.isDeepest()) return false;
    if (!Array.isArray(value)) return shape.hasParts && isPlain(value);
    const items = Object.values(value);
    // Only gaps show that a parser has left each item at the index that it was sent with.
    if (items.length < value.length) return shape.nests;
    // multer's rows have no prototype. In those of qs, a repeated key may be what is left of two rows.
    const isMultersRow = (item: unknown): boolean => isFields(item) && !Object.getPrototypeOf(item);
    return shape.takesList && !shape.takesObject && items.some(isMultersRow);
  }

  private nextPart(sent: Sent): string {
    const { key, at } = sent;
    if (this.isDeepest()) {
      sent.at = key.length;
      return key.slice(at);
    }
    const isBracketed = key[at] === '[';
    let end = isBracketed ? key.indexOf(']', at) : at + 1;
    if (!isBracketed) while (end < key.length && key[end] !== '.' && key[end] !== '[') end++;
    sent.at = isBracketed ? end + 1 : end;
    return key.slice(at + 1, end);
  }

  private isDeepest(): boolean {
    return this.path.length > this.options.mostLevels;
  }
}

function addToGroup(groups: Map<string, Sent[]>, name: string, sent: Sent): void {
  const members = groups.get(name);
  if (members) members.push(sent);
  else groups.set(name, [sent]);
}

function isRead({ key, at }: Sent): boolean {
  return at === key.length;
}

function endsInBrackets({ key, at }: Sent): boolean {
  return at === key.length - 2 && key.endsWith('[]');
}

function valuesOf({ value }: Sent): unknown[] {
  return Array.isArray(value) ? Object.values(value) : [value];
}

/** The value of a ticked checkbox, out of a pair with the hidden field that stands for "not ticked". */
function tickOf(pair: unknown): unknown {
  if (!Array.isArray(pair) || pair.length !== 2) return undefined;
  const hasTwin = pair.some((value) => value === '' || readBoolean(value) === false);
  return hasTwin ? pair.find((value) => readBoolean(value) === true) : undefined;
}

/** V8 gives an object with the key `999` room for 1,500 entries, unless it has had a far larger one. */
function makeSparse(object: Record<string, unknown>): void {
  if (FAR_INDEX in object) return;
  object[FAR_INDEX] = undefined;
  delete object[FAR_INDEX];
}
