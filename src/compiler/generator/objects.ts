import { shownKey } from '../../errors/issue.js';
import { join, js, type Code } from '../../rules/code.js';
import { NOT_AN_OBJECT, UNEXPECTED } from '../../rules/fault.js';
import { setOwn } from '../../untrusted/own-keys.js';
import { isFieldsCode } from '../../rules/unchecked.js';
import { firstReadOf, type Member, type PlanOf } from '../plan/plan.js';
import { scopeOfKeys, type Scope } from '../plan/scope.js';
import { checkKeptKeys, keepKeys } from '../interpreter/undescribed.js';
import { lookUpKeys, readDeclaredKeys, readKeys, type Held, type Variables } from './read-keys.js';
import { limitsGuard, entrySite, pathAt, report, type Site, type Writer } from './site.js';
import { isOrdinary } from '../../untrusted/properties.js';

/** Checks an object's declared keys and then its others, and copies it if anything changed. */
export function objectCode(plan: PlanOf<'object'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const { value } = site;
  const [changed, unknown, output] = [writer.name(), writer.name(), writer.name()];
  const held = plan.members.map((member) => ({ member, variable: writer.name() }));
  // What a text parser made is always copied.
  const markChanged = scope.source.isText ? undefined : js`${changed} = true;`;
  const checks = held.map(({ member, variable }) =>
    writer.slot(member, entrySite(site, js`${member.key}`, variable, markChanged)),
  );
  const place = js`${pathAt(site)}, ${scope}, run`;
  const unknownSite = entrySite(site, js`${shownKey}(${unknown}[at])`, value, undefined);
  const checkUnknown =
    scope.strict === 'keep'
      ? js`${checkKeptKeys}(${value}, ${unknown}, ${place});`
      : js`for (let at = 0; at < ${unknown}.length; at++) { ${report(UNEXPECTED, unknownSite, scopeOfKeys(scope))} }`;
  const keepUnknown = js`if (${unknown}) ${keepKeys}(${value}, ${unknown}, ${output});`;

  const reading = readingCode({ value, held, changed, unknown }, join(checks), plan, site, writer);

  return ifObject(
    site,
    scope,
    js`${limitsGuard(site, scope)}
    ${reading}
    ${scope.strict ? js`if (${unknown}) { ${checkUnknown} }` : undefined}
    if (${changed}) {
      ${buildOutput(output, held)}
      ${scope.strict === 'keep' ? keepUnknown : undefined}
      ${value} = ${output};
      ${site.onChange}
    }`,
  );
}

/** Reads the object's keys in the quickest way for this place, and runs the checks on them. */
function readingCode(
  variables: Variables,
  checks: Code,
  plan: PlanOf<'object'>,
  site: Site,
  writer: Writer,
): Code {
  const { scope } = plan;
  if (site.isQuiet && writer.program.backtracks) return lookUpKeys(variables, plan, checks, writer);
  if (!scope.strict && !scope.source.isText) return readDeclaredKeys(variables, scope, checks);
  return js`${readKeys(variables, scope, writer.onUnknownKey(plan, site))} ${checks}`;
}

/** Checks each value of a record, and copies it from the first that changes. */
export function recordCode(plan: PlanOf<'record'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const { value } = site;
  const [keys, index, key] = [writer.name(), writer.name(), writer.name()];
  const [entry, output] = [writer.name(), writer.name()];
  const copy = js`${output} ??= ${keepKeys}(${value}, ${keys}.slice(0, ${index}), {});`;

  return ifObject(
    site,
    scope,
    js`const ${keys} = run.keysOf(${value});
    ${limitsGuard(site, scope, keys)}
    let ${output} = ${isOrdinary}(${value}) ? undefined : {};
    for (let ${index} = 0; ${index} < ${keys}.length; ${index}++) {
      const ${key} = ${keys}[${index}];
      let ${entry} = ${value}[${key}];
      ${writer.slot(plan.value, entrySite(site, key, entry, copy))}
      if (${entry} === undefined) ${copy}
      else if (${output}) ${setOwn}(${output}, ${key}, ${entry});
    }
    if (${output}) { ${value} = ${output}; ${site.onChange} }`,
  );
}

function ifObject(site: Site, scope: Scope, body: Code): Code {
  return js`if (${isFieldsCode(site.value)}) { ${body} } else ${report(NOT_AN_OBJECT, site, scope)}`;
}

/** A literal for the leading keys that are always there, then the rest one by one, in order. */
function buildOutput(output: Code, held: readonly Held[]): Code {
  const firstUnsure = held.findIndex(({ member }) => !isAlwaysSet(member));
  const leading = firstUnsure === -1 ? held : held.slice(0, firstUnsure);
  const properties = leading.map(({ member, variable }) => js`${member.key}: ${variable}`);
  const assignments = held.slice(leading.length).map(({ member: { key }, variable }) => {
    const assign =
      key === '__proto__'
        ? js`${setOwn}(${output}, ${key}, ${variable});`
        : js`${output}[${key}] = ${variable};`;
    return js`if (${variable} !== undefined) ${assign}`;
  });
  return js`const ${output} = { ${join(properties, ', ')} }; ${join(assignments)}`;
}

function isAlwaysSet({ key, whenAbsent, plan }: Member): boolean {
  const isFilled =
    whenAbsent === 'refuse' || (typeof whenAbsent === 'object' && whenAbsent.isConstant);
  // A plan that hands the value on may reach a foreign schema, which may give undefined.
  return isFilled && firstReadOf(plan) !== null && key !== '__proto__';
}
