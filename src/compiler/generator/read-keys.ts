import { join, js, type Code } from '../../rules/code.js';
import { getOwn } from '../../untrusted/own-keys.js';
import type { Member, PlanOf } from '../plan/plan.js';
import type { Scope } from '../plan/scope.js';
import { unknownKeys } from '../interpreter/unknown-keys.js';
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

/** Each optional key doubles the input's shapes. With two, counting was a quarter slower than matching. */
const MOST_OPTIONAL_KEYS_TO_COUNT = 1;

/** Puts the input's own values into their variables, and notes its unknown keys. */
export function readKeys(variables: Variables, scope: Scope, writer: Writer): Code {
  const { held, changed, unknown } = variables;
  const declared = [unknown, ...held.map(({ variable }) => variable)];
  const members = held.map(({ member }) => member);
  const isRespelled = members.some(({ key, inputKey }) => key !== inputKey);
  const loop = (scope.source.isText ? matchTextKeys : matchJsonKeys)(variables, scope);
  return js`let ${join(declared, ', ')}, ${changed} = ${isRespelled};
    ${suitsCounting(members, scope) ? countKeysOr(loop, variables, writer.name()) : loop}
    ${isRespelled ? fillNamesakes(held) : undefined}`;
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

/** Keys that differ only in case stand for one header, which the loop gave to the first of them. */
function fillNamesakes(held: readonly Held[]): Code {
  const copies = held.map(({ member, variable }) => {
    const first = held.find((other) => other.member.inputKey === member.inputKey)?.variable;
    return first === variable ? undefined : js`${variable} = ${first};`;
  });
  return join(copies);
}

/** Whether counting an object's keys is right, and quicker than matching each of them. */
export function suitsCounting(members: readonly Member[], scope: Scope): boolean {
  const optional = members.filter(({ whenAbsent }) => whenAbsent !== 'refuse');
  return (
    !scope.source.isText &&
    optional.length <= MOST_OPTIONAL_KEYS_TO_COUNT &&
    members.every(({ inputKey }) => !(inputKey in Object.prototype))
  );
}

/**
 * A plain object with as many own keys as the scheme found values in it has no other key, so no
 * key need be compared. That takes about a third off the time for a small object. Any
 * sign of inheritance puts the count out of reach, and so leads to the loop.
 */
function countKeysOr(loop: Code, { value, held }: Variables, count: Code): Code {
  const loads = held.map(({ member, variable }) => js`${variable} = ${value}[${member.inputKey}];`);
  const found = held.map(({ variable }) => js`if (${variable} !== undefined) ${count}--;`);
  return js`${join(loads)}
    let ${count} = ${value}.constructor === Object ? 0 : ${held.length + 1};
    for (const key in ${value}) {
      ${count} += Object.prototype.hasOwnProperty.call(${value}, key) ? 1 : ${held.length + 1};
    }
    ${join(found)}
    if (${count} !== 0) { ${join(held.map(({ variable }) => js`${variable} = undefined;`))} ${loop} }`;
}

/** `for...in` is the quickest way to list the keys of parsed JSON. */
function matchJsonKeys(variables: Variables, scope: Scope): Code {
  const { value, held, changed } = variables;
  const absent = js`if (entry === undefined) ${changed} = true;`;
  const matches = held.map(
    ({ member, variable }) => js`if (key === ${member.inputKey}) ${variable} = entry;`,
  );
  return js`if (${value}.constructor !== Object) ${changed} = true;
    for (const key in ${value}) {
      if (!Object.prototype.hasOwnProperty.call(${value}, key)) { ${changed} = true; continue; }
      const entry = ${value}[key];
      ${join([absent, ...matches, noteUnknown(variables, scope)], ' else ')}
    }`;
}

/**
 * `Object.keys` is quicker on what text parsers make. Keys that come in the scheme's order, as a
 * generated client's do, are each compared once: that takes about 3% off a query of five.
 */
function matchTextKeys(variables: Variables, scope: Scope): Code {
  const { value, held, changed } = variables;
  const take = ({ member, variable }: Held): Code =>
    js`${variable} = ${value}[${member.inputKey}];`;
  const inOrder = held.map(
    (it) => js`if (at < keys.length && keys[at] === ${it.member.inputKey}) { ${take(it)} at++; }`,
  );
  const matches = held.map((it) => js`if (key === ${it.member.inputKey}) ${take(it)}`);
  const others = js`if (${value}[key] !== undefined) ${noteUnknown(variables, scope)}`;
  return js`${changed} = true;
    {
      const keys = Object.keys(${value});
      let at = 0;
      ${join(inOrder)}
      for (; at < keys.length; at++) {
        const key = keys[at];
        ${join([...matches, others], ' else ')}
      }
    }`;
}

function noteUnknown({ changed, unknown }: Variables, scope: Scope): Code {
  return scope.strict ? js`(${unknown} ??= []).push(key);` : js`${changed} = true;`;
}
