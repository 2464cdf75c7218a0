import { join, js, type Code } from '../../rules/code.js';
import type { Member } from '../plan.js';
import type { Scope } from '../scope.js';
import type { Writer } from './site.js';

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
  const isRespelled = held.some(({ member }) => member.key !== member.inputKey);
  const loop = matchEachKey(variables, scope);
  return js`let ${join(declared, ', ')}, ${changed} = ${isRespelled};
    ${
      suitsCounting(
        held.map(({ member }) => member),
        scope,
      )
        ? countKeysOr(loop, variables, writer.name())
        : loop
    }
    ${isRespelled ? fillNamesakes(held) : undefined}`;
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

/** `for...in` is the quicker on parsed JSON, and `Object.keys` on what text parsers make. */
function matchEachKey({ value, held, changed, unknown }: Variables, scope: Scope): Code {
  const markChanged = js`${changed} = true;`;
  const onUnknown = scope.strict ? js`(${unknown} ??= []).push(key);` : markChanged;
  const matches = (entryAt: (key: string) => Code): Code[] =>
    held.map(
      ({ member: { inputKey }, variable }) =>
        js`if (key === ${inputKey}) ${variable} = ${entryAt(inputKey)};`,
    );

  if (scope.source.isText) {
    const others = js`if (${value}[key] !== undefined) ${onUnknown}`;
    const match = join([...matches((key) => js`${value}[${key}]`), others], ' else ');
    return js`${markChanged}
      for (let keys = Object.keys(${value}), at = 0; at < keys.length; at++) {
        const key = keys[at];
        ${match}
      }`;
  }
  const absent = js`if (entry === undefined) ${markChanged}`;
  return js`if (${value}.constructor !== Object) ${markChanged}
    for (const key in ${value}) {
      if (!Object.prototype.hasOwnProperty.call(${value}, key)) { ${markChanged} continue; }
      const entry = ${value}[key];
      ${join([absent, ...matches(() => js`entry`), onUnknown], ' else ')}
    }`;
}
