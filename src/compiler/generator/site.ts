import { Code, join, js } from '../../rules/code.js';
import { tooDeep, tooMany } from '../interpreter/limits.js';
import type { Plan, Program, Slot, Target } from '../plan/plan.js';
import { addIssues, FAILED } from '../interpreter/run.js';
import { rewords, type Scope } from '../plan/scope.js';

/** Where in the generated code a value is checked. The code leaves its output in `value`. */
export interface Site {
  /** The variable that holds the value. */
  readonly value: Code;
  /** The statement that tells the container that its content has changed. */
  readonly onChange: Code | undefined;
  /** Whether the enclosing function is that of a recursive scheme, which may lie at any depth. */
  readonly isRecursive: boolean;
  /** The keys, and variables that hold keys, from that function's value to this one. */
  readonly keys: readonly Code[];
  /** The variable for the list of issues, which is made with the first of them. */
  readonly issues: Code;
  /** The label to break to when that list is full. */
  readonly stop: Code;
  /** The test that only the verdict is wanted here, where that may be so. */
  readonly isQuiet: Code | undefined;
}

/** What the code for one kind of plan needs from the generator. */
export interface Writer {
  /** Whether the functions being written are generators, which can pause for a promise. */
  readonly pauses: boolean;
  readonly program: Program;
  /** A name that no other variable or label has. */
  name(): Code;
  /** The test that the site's value needs no other code, where such a test pays. */
  asIsTest(plan: Plan, site: Site): Code | undefined;
  /** What to do first about the unknown `key` of an object, if anything. */
  onUnknownKey(plan: Plan, site: Site): Code | undefined;
  check(plan: Plan, site: Site): Code;
  slot(slot: Slot, site: Site): Code;
  /** The name of the function for a recursive scheme. */
  functionFor(target: Target): Code;
}

/** The site of an entry of the value at `site`. */
export function entrySite(site: Site, key: Code, value: Code, onChange: Code | undefined): Site {
  return { ...site, value, onChange, keys: [...site.keys, key] };
}

/** A new array of the site's path. */
export function pathAt({ keys }: Site): Code {
  return js`[${join(keys, ', ')}]`;
}

/** The issue of a fault, which is a `Fault` or the variable that holds one. */
export function issueAt(fault: unknown, site: Site, scope: Scope): Code {
  const issue = js`${fault}.at(${pathAt(site)})`;
  return rewords(scope) || site.isRecursive ? js`run.reword(${issue}, ${scope})` : issue;
}

/** The start of a statement, whose other arm reports. */
function failIfQuiet({ isQuiet, issues, stop }: Site): Code | undefined {
  return isQuiet && js`if (${isQuiet}) { ${issues} = ${FAILED.issues}; break ${stop}; } else`;
}

/** Adds the issue of a fault. */
export function report(fault: unknown, site: Site, scope: Scope): Code {
  const issue = issueAt(fault, site, scope);
  return js`${failIfQuiet(site)} if ((${site.issues} ??= []).push(${issue}) >= ${scope.maxIssues}) break ${site.stop};`;
}

/** Adds a list of issues that were found elsewhere. */
export function reportAll(issues: Code, site: Site, scope: Scope): Code {
  return js`${failIfQuiet(site)} if (${addIssues}(${site.issues} ??= [], ${issues}, ${scope.maxIssues})) break ${site.stop};`;
}

/** Makes the content of a variable the site's output. */
export function replaceWith(output: Code, { value, onChange }: Site): Code {
  if (onChange === undefined) return js`${value} = ${output};`;
  return js`if (${output} !== ${value}) { ${value} = ${output}; ${onChange} }`;
}

/** Takes the value or the issues of the `Validation` that an expression gives. */
export function adopt(validation: Code, site: Site, scope: Scope, writer: Writer): Code {
  const result = writer.name();
  return js`const ${result} = ${validation};
    if (${result}.ok) { ${replaceWith(js`${result}.value`, site)} }
    else ${reportAll(js`${result}.issues`, site, scope)}`;
}

/** The code of `holdToLimits`. Outside recursion, the depth is known before any run. */
export function limitsGuard(site: Site, scope: Scope, entries?: Code): Code {
  const room = scope.maxDepth - site.keys.length;
  const place = js`${pathAt(site)}, ${scope}`;
  const isTooDeep = site.isRecursive ? js`run.depth >= ${room}` : room <= 0;
  return js`${isTooDeep ? js`if (${isTooDeep}) throw ${tooDeep}(${place});` : undefined}
    ${entries && js`if (${entries}.length > ${scope.maxItems}) throw ${tooMany}(${place});`}`;
}
