import { Code, join, js, print } from '../../rules/code.js';
import { Fault, MISSING } from '../../rules/fault.js';
import { driveNow } from '../drive.js';
import { interpret } from '../interpreter.js';
import { checkLimits } from '../limits.js';
import type { Plan, PlanOf, Program, Slot, Target } from '../plan.js';
import type { Checking, Run } from '../run.js';
import type { Validation } from '../tree.js';
import { alternativesCode, chainCode, lazyCode } from './composites.js';
import { objectCode, recordCode } from './objects.js';
import { sequenceCode } from './sequences.js';
import { adopt, pathAt, replaceWith, report, type Site, type Writer } from './site.js';

/** A generator function if the program may wait, and otherwise a plain one. */
export type Generated = (input: unknown, run: Run) => Validation | Checking;

/** The program as a JavaScript function, or `undefined` where code generation is forbidden. */
export function generate(program: Program): Generated | undefined {
  const { text, references } = print(new ProgramWriter(program).write());
  let factory: Function;
  try {
    // oxlint-disable-next-line no-implied-eval -- `Code` keeps all data out of the source
    factory = new Function(...references.values(), text);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
  return factory(...references.keys()) as Generated;
}

class ProgramWriter implements Writer {
  readonly mayWait: boolean;
  private names = 0;
  private readonly functions: Map<Target, Code>;

  constructor(private readonly program: Program) {
    this.mayWait = program.mayWait;
    this.functions = new Map(program.targets.map((target) => [target, this.name()]));
  }

  write(): Code {
    const recursive = [...this.functions].map(([{ plan }, name]) =>
      this.declare(name, js`base`, (site) => this.check(plan, site)),
    );
    const main = this.declare(js`validate`, undefined, (site) =>
      this.slot(this.program.root, site),
    );
    // The parentheses make the engine compile it at once, rather than scan it now and again later.
    return js`'use strict'; ${join(recursive)} return (${main});`;
  }

  name(): Code {
    return new Code([`v${this.names++}`], []);
  }

  functionFor(target: Target): Code {
    return this.functions.get(target) as Code;
  }

  slot(slot: Slot, site: Site): Code {
    const blank = js`else if (${site.value} === '') { ${this.interpreted(slot, site)} }`;
    return js`if (${site.value} === undefined) { ${this.absent(slot, site)} }
      ${slot.mayBeBlank ? blank : undefined}
      else { ${this.check(slot.plan, site)} }`;
  }

  check(plan: Plan, site: Site): Code {
    switch (plan.kind) {
      case 'scalar':
        return this.scalar(plan, site);
      case 'list':
      case 'tuple':
        return sequenceCode(plan, site, this);
      case 'record':
        return recordCode(plan, site, this);
      case 'object':
        return objectCode(plan, site, this);
      case 'alternatives':
        return alternativesCode(plan, site, this);
      case 'chain':
        return chainCode(plan, site, this);
      case 'lazy':
        return lazyCode(plan, site, this);
    }
  }

  private declare(name: Code, base: Code | undefined, body: (site: Site) => Code): Code {
    const [value, issues, stop] = [js`value`, js`issues`, js`checking`];
    return js`function${this.mayWait ? js`*` : undefined} ${name}(value, run, ${base}) {
      let issues;
      checking: { ${body({ value, issues, stop, base, keys: [], onChange: undefined })} }
      return issues === undefined ? { ok: true, value } : { ok: false, issues };
    }`;
  }

  private absent(slot: Slot, site: Site): Code | undefined {
    const { whenAbsent, plan } = slot;
    if (whenAbsent === 'omit') return undefined;
    if (whenAbsent === 'refuse') return report(MISSING, site, plan.scope);
    if (whenAbsent === 'ask' || whenAbsent.isInput) return this.interpreted(slot, site);
    return js`${site.value} = ${whenAbsent.make}(); ${site.onChange}`;
  }

  /** Leaves a rare value to the interpreter, so that the slot's code is not written twice. */
  private interpreted(slot: Slot, site: Site): Code {
    const checking = js`${interpret}(${slot}, ${site.value}, ${pathAt(site)}, run)`;
    const validation = this.mayWait ? js`yield* ${checking}` : js`${driveNow}(${checking})`;
    return adopt(validation, site, slot.plan.scope, this);
  }

  private scalar({ rule, isUnchecked, scope }: PlanOf<'scalar'>, site: Site): Code {
    const { value } = site;
    const output = js`read`;
    const read = js`const read = ${rule.read}(${value});
      if (read instanceof ${Fault}) { ${report(output, site, scope)} }
      else ${replaceWith(output, site)}`;
    if (rule.passes === undefined) return read;
    const limits = js`else if (typeof ${value} === 'object') ${checkLimits}(${value}, ${pathAt(site)}, ${scope});`;
    return js`if (!(${rule.passes(value)})) { ${read} } ${isUnchecked ? limits : undefined}`;
  }
}
