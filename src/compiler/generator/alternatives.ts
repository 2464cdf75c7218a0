import { join, js, type Code } from '../../rules/code.js';
import { Fault } from '../../rules/fault.js';
import { isFieldsCode } from '../../rules/unchecked.js';
import type { Tag } from '../plan/choice.js';
import { firstReadOf, isPlainScalar, type Plan, type PlanOf } from '../plan/plan.js';
import { issueAt, replaceWith, report, reportAll, type Site, type Writer } from './site.js';

/** The code that tries one alternative, and the expression for its issues once it has failed. */
interface Attempt {
  readonly code: Code;
  readonly issues: Code;
}

/** Takes the first alternative that fits. If none does, it reports the one that is to blame. */
export function alternativesCode(plan: PlanOf<'alternatives'>, site: Site, writer: Writer): Code {
  const { scope } = plan;
  const { value } = site;
  const [chosen, blamed, found] = [writer.name(), writer.name(), writer.name()];
  const tags = readTags(plan, value, writer);
  const blame = js`(${blamed} ??= ${plan.blame}(${value}))`;
  const attempts = plan.branches.map((branch, index) => {
    if (isPlainScalar(branch)) return scalarAttempt(branch, site, chosen, writer);
    const isQuiet = join([site.isQuiet, js`${blame} !== ${index}`], ' || ');
    const demands = writer.program.mayWait ? [] : plan.demands[index]!;
    const lacksKey = join(
      demands.map((key) => js`${value}?.[${key}] === undefined`),
      ' || ',
    );
    const isWorthTrying = join(
      [tags.tests[index], demands.length ? js`!((${lacksKey}) && (${isQuiet}))` : undefined],
      ' && ',
    );
    return branchAttempt(branch, isWorthTrying, { ...site, isQuiet }, chosen, writer);
  });
  const failures = attempts.map(({ issues }, index) => js`${blame} === ${index} ? ${issues} :`);

  return js`${chosen}: ${keepsNull(plan.branches) ? js`if (${value} !== null)` : undefined} {
    let ${blamed};
    ${tags.reads}
    ${join(attempts.map(({ code }) => code))}
    const ${found} = ${site.isQuiet ?? false} ? undefined : ${join(failures)} undefined;
    if (${found}) { ${reportAll(found, site, scope)} }
    else ${report(plan.noneFits, site, scope)}
  }`;
}

/** Whether null is sure to come out as it is. Not trying it takes a fifth off nullable keys. */
export function keepsNull(branches: readonly Plan[]): boolean {
  const outputs = branches.map((branch) => firstReadOf(branch)?.(null));
  return outputs.find((output) => !(output instanceof Fault)) === null;
}

/** It works on its own variable and its own issues, so a failed one leaves no trace. */
function branchAttempt(
  branch: Plan,
  isWorthTrying: Code,
  site: Site,
  chosen: Code,
  writer: Writer,
): Attempt {
  const [value, issues, stop] = [writer.name(), writer.name(), writer.name()];
  const { backtracks, mayWait } = writer.program;
  const callsBefore = backtracks && mayWait ? writer.name() : undefined;
  const code = js`let ${issues};
    if (${isWorthTrying}) {
      let ${value} = ${site.value};
      ${callsBefore && js`const ${callsBefore} = run.calls.made.length;`}
      ${stop}: { ${writer.check(branch, { ...site, value, issues, stop, onChange: undefined })} }
      if (${issues} === undefined) { ${replaceWith(value, site)} break ${chosen}; }
      ${callsBefore && js`run.calls.release(${callsBefore});`}
    }`;
  return { code, issues };
}

/** It makes no issue unless all alternatives fail, which more than halves the time for `int|null`. */
function scalarAttempt(
  { rule, scope }: PlanOf<'scalar'>,
  site: Site,
  chosen: Code,
  writer: Writer,
): Attempt {
  const read = writer.name();
  const code = js`${rule.passes && js`if (${rule.passes(site.value)}) break ${chosen};`}
    const ${read} = ${rule.read}(${site.value});
    if (!(${read} instanceof ${Fault})) { ${replaceWith(read, site)} break ${chosen}; }`;
  return { code, issues: js`[${issueAt(read, site, scope)}]` };
}

/** The statements that read a value's tags, and for each alternative the test that it has them. */
export function readTags(
  { tags }: PlanOf<'alternatives'>,
  value: Code,
  writer: Pick<Writer, 'name'>,
): { reads: Code; tests: Code[] } {
  // A tag's read meets objects of every shape, so it is slow. Doing it once saves about a sixth.
  const keys = new Set(tags.flat().map(({ inputKey }) => inputKey));
  const sent = new Map([...keys].map((key) => [key, writer.name()]));
  const reads = [...sent].map(
    ([key, name]) => js`const ${name} = ${isFieldsCode(value)} ? ${value}[${key}] : undefined;`,
  );
  return { reads: join(reads), tests: tags.map((own) => tagsCode(own, sent)) };
}

function tagsCode(tags: readonly Tag[], sent: ReadonlyMap<string, Code>): Code {
  if (tags.length === 0) return js`true`;
  // Only a number or a boolean has other spellings.
  const tests = tags.map(({ inputKey, member, rule }) =>
    typeof member === 'string'
      ? js`${sent.get(inputKey)} === ${member}`
      : js`!(${rule.read}(${sent.get(inputKey)}) instanceof ${Fault})`,
  );
  return join(tests, ' && ');
}
