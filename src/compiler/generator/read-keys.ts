import { join, js, type Code } from '../../rules/code.js';
import { getOwn } from '../../untrusted/own-keys.js';
import type { Member, PlanOf } from '../plan/plan.js';
import type { Scope } from '../plan/scope.js';
import { unknownKeys } from '../interpreter/undescribed.js';
import type { Writer } from './site.js';
import { isOrdinary } from '../../untrusted/properties.js';

/** A key of the scheme, and the variable that holds its value. */
export interface Held {
  readonly member: Member;
  readonly variable: Code;
}

/** The variables of the code that reads an object. All but `value` are declared by that code. */
export interface Variables {
  readonly value: Code;
  readonly held: readonly Held[];
  /** Whether the output has to be a copy. */
  readonly changed: Code;
  /** The list of unknown keys, if there are any and they are not simply dropped. */
  readonly unknown: Code;
}

/**
 * Each optional key doubles the input's shapes. With two, counting was a quarter slower than
 * matching, and with twenty up to 30 times as slow.
 */
const MOST_OPTIONAL_KEYS_TO_COUNT = 1;

/** Puts the input's own values into their variables, and notes its unknown keys. */
export function readKeys(
  { value, held, changed, unknown }: Variables,
  scope: Scope,
  onUnknownKey?: Code,
): Code {
  const onChange = js`${changed} = true;`;
  const onUnknown = scope.strict ? js`(${unknown} ??= []).push(key);` : onChange;
  // `for...in` is the quickest on parsed JSON, but would add a fifth to the time for a query.
  const match = matchKey(value, held, onChange, js`{ ${onUnknownKey} ${onUnknown} }`);
  const matching = scope.source.isText
    ? js`for (const key of Object.keys(${value})) { ${match} }`
    : forOwnKeys(value, match, onChange);
  const afresh = join([...held.map(({ variable }) => js`${variable} = undefined;`), matching]);
  return js`let ${unknown}, ${changed} = ${scope.source.isText === true}; ${declare(held)}
    ${suitsCounting(held, scope) ? countKeys(value, held, afresh) : matching}`;
}

/** As `readKeys`, for `tests` that return false. So does this, unless the object needs no copy. */
export function readKeysAsIs(value: Code, held: readonly Held[], scope: Scope, tests: Code): Code {
  const giveUp = js`return false;`;
  const reading = suitsCounting(held, scope)
    ? countKeys(value, held, giveUp, tests)
    : join([forOwnKeys(value, matchKey(value, held, giveUp, giveUp), giveUp), tests]);
  return join([declare(held), reading]);
}

/**
 * As `readKeys`, among rival alternatives. It lists the input's keys only after the checks, and
 * through the run, so that an alternative costs the same however many keys it does not know.
 */
export function lookUpKeys(
  variables: Variables,
  plan: PlanOf<'object'>,
  checks: Code,
  writer: Writer,
): Code {
  const { value, held, changed, unknown } = variables;
  const { source } = plan.scope;
  const [found, keys] = [writer.name(), writer.name()];
  const lookUps = held.map(
    ({ member: { inputKey }, variable }) => js`let ${variable} = ${value}[${inputKey}];
      if (${variable} !== undefined && (${variable} = ${getOwn}(${value}, ${inputKey})) !== undefined) ${found}++;`,
  );
  return js`let ${found} = 0, ${unknown}, ${changed} = ${source.isText === true};
    ${join(lookUps)}
    ${checks}
    const ${keys} = run.keysOf(${value});
    if (${source.ignoresCase === true} || ${found} !== ${keys}.length) ${unknown} = ${unknownKeys}(${value}, ${keys}, ${plan});
    ${changed} ||= ${found} + (${unknown}?.length ?? 0) !== ${keys}.length || !${isOrdinary}(${value});`;
}

/**
 * As `readKeys` and then `checks`, for JSON whose unknown keys are dropped. Those of a webhook are
 * never visited, which takes over half off its time.
 */
export function readDeclaredKeys(variables: Variables, scope: Scope, checks: Code): Code {
  const { value, held, changed } = variables;
  const onChange = js`${changed} = true;`;
  const start = js`let ${changed} = false; ${declare(held)}`;
  const optional = held.filter(isOptional);
  if (!suitsCounting(held, scope)) {
    const onUnknown = js`{ ${onChange} if (++dropped > ${optional.length}) { ${loadOwnKeys(variables)} break; } }`;
    const match = matchKey(value, held, onChange, onUnknown);
    return js`${start} { let dropped = 0; ${forOwnKeys(value, match, onChange)} } ${checks}`;
  }
  return js`${start} ${loadOwnKeys(variables)} ${checks}
    if (!${changed}) {
      let count = 0; ${countAbsent(optional)}
      for (const key in ${value}) if (++count > ${held.length}) { ${onChange} break; }
    }`;
}

/** The engine answers all these tests as it compiles, for as long as the answers hold. */
function loadOwnKeys({ value, held, changed }: Variables): Code {
  const inheritsNone = [
    js`${value}.constructor === Object`,
    js`${isOrdinary}(${value})`,
    ...held.map(({ member }) => js`!(${member.inputKey} in Object.prototype)`),
  ];
  const lookUps = held.map(
    ({ member, variable }) => js`${variable} = ${getOwn}(${value}, ${member.inputKey});`,
  );
  return js`if (${join(inheritsNone, ' && ')}) { ${loadKeys(value, held)} }
    else { ${changed} = true; ${join(lookUps)} }`;
}

function countAbsent(held: readonly Held[]): Code {
  return join(held.map(({ variable }) => js`if (${variable} === undefined) count++;`));
}

function loadKeys(value: Code, held: readonly Held[]): Code {
  return join(held.map(({ member, variable }) => js`${variable} = ${value}[${member.inputKey}];`));
}

function declare(held: readonly Held[]): Code {
  return join(held.map(({ variable }) => js`let ${variable};`));
}

function isOptional({ member }: Held): boolean {
  return member.whenAbsent !== 'refuse';
}

/** Whether counting an object's keys is right, and quicker than matching each of them. */
function suitsCounting(held: readonly Held[], scope: Scope): boolean {
  return (
    !scope.source.isText &&
    held.filter(isOptional).length <= MOST_OPTIONAL_KEYS_TO_COUNT &&
    held.every(({ member }) => !(member.inputKey in Object.prototype))
  );
}

/**
 * A plain object with as many own keys as the scheme found values in it has no other key, so no
 * key need be compared. That takes a quarter off the time for an order, and more for a wider
 * object.
 * @param tests What runs on the values first, and lets no required key be missing.
 */
function countKeys(value: Code, held: readonly Held[], otherwise: Code, tests?: Code): Code {
  const unsure = tests ? held.filter(isOptional) : held;
  return js`counted: {
    counting: if (${value}.constructor === Object) {
      ${loadKeys(value, held)} ${tests}
      let count = 0;
      for (const key in ${value}) if (${isOwnKey(value)}) count++; else break counting;
      ${countAbsent(unsure)}
      if (count === ${held.length}) break counted;
    }
    ${otherwise}
  }`;
}

/** Puts the value under `key` into its variable. */
function matchKey(value: Code, held: readonly Held[], onChange: Code, onUnknown: Code): Code {
  // Keys that differ only in case stand for one header.
  const takers = new Map<string, Code>();
  for (const { member, variable } of held) {
    takers.set(member.inputKey, js`${variable} = ${takers.get(member.inputKey) ?? js`entry`}`);
  }
  const matches = [...takers].map(([inputKey, take]) => js`if (key === ${inputKey}) ${take};`);
  return js`const entry = ${value}[key];
    if (entry === undefined) ${onChange} else ${join([...matches, onUnknown], ' else ')}`;
}

function forOwnKeys(value: Code, match: Code, onChange: Code): Code {
  return js`if (${value}.constructor !== Object) ${onChange}
    for (const key in ${value}) if (${isOwnKey(value)}) { ${match} } else ${onChange}`;
}

/** The test of `key` in a `for...in` loop, where the engine answers it without a call. */
export function isOwnKey(value: Code): Code {
  return js`Object.prototype.hasOwnProperty.call(${value}, key)`;
}
