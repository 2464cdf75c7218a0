import { Code, join, js } from '../../rules/code.js';
import { Fault, MISSING } from '../../rules/fault.js';
import { isEmptyInput } from '../../rules/files.js';
import { isBlank } from '../interpreter/blanks.js';
import { driveNow } from '../interpreter/drive.js';
import { interpret } from '../interpreter/interpreter.js';
import {
  firstReadOf,
  headOf,
  type Plan,
  type Program,
  type Slot,
  type Target,
} from '../plan/plan.js';
import { NOT_FLAT, Run, type Checking } from '../interpreter/run.js';
import type { Validation } from '../tree/tree.js';
import { alternativesCode } from './alternatives.js';
import { AsIsTests, isMostlyAsIs } from './as-is-tests.js';
import { chainCode, seriesCode } from './chains.js';
import { evaluate } from './evaluate.js';
import { jsonCode } from './json-text.js';
import { objectCode, recordCode } from './objects.js';
import { lazyCode } from './recursion.js';
import { guessOr, scalarCode } from './scalars.js';
import { sequenceCode } from './sequences.js';
import { adopt, pathAt, replaceWith, report, type Site, type Writer } from './site.js';

/**
 * Checks at once, with nothing between it and its caller. It refuses a promise. A scheme of an
 * object may be given `nests`, and then gives `NOT_FLAT` if that may be true of an unknown key.
 */
export type Direct = (input: unknown, nests?: (key: string) => boolean) => Validation;

/** Checks until it meets a promise. A generator takes about twice as long on a small scheme. */
export type Pausing = (input: unknown, run: Run) => Checking;

/** The program as a JavaScript function, or `undefined` where code generation is forbidden. */
export function generate(program: Program, pauses: false): Direct | undefined;
export function generate(program: Program, pauses: true): Pausing | undefined;
export function generate(program: Program, pauses: boolean): unknown {
  return evaluate(new ProgramWriter(program, pauses).write());
}

/** For a program that `isMostlyAsIs`: its test, with the full check made when input first needs it. */
export function generateAsIs({ root }: Program, makeFull: () => Direct): Direct | undefined {
  const tests = new AsIsTests();
  const isAsIs = tests.test(root.plan, js`value`, js`0`);
  return evaluate(js`${join(tests.declarations)} let full;
    return (function validate(value) {
      return ${isAsIs} ? { ok: true, value } : (full ??= ${makeFull}())(value);
    });`) as Direct | undefined;
}

/** The body of a function that checks its parameter `value`, and returns a `Validation`. */
function body(isRecursive: boolean, checks: (site: Site) => Code): Code {
  const [value, issues, stop] = [js`value`, js`issues`, js`checking`];
  const isQuiet = isRecursive ? js`isQuiet` : undefined;
  return js`let issues;
    checking: { ${checks({ value, issues, stop, isRecursive, isQuiet, keys: [], onChange: undefined })} }
    return issues === undefined ? { ok: true, value } : { ok: false, issues };`;
}

class ProgramWriter implements Writer {
  private names = 0;
  private readonly asIs = new AsIsTests();
  private readonly functions: Map<Target, Code>;

  constructor(
    readonly program: Program,
    readonly pauses: boolean,
  ) {
    this.functions = new Map(program.targets.map((target) => [target, this.name()]));
  }

  write(): Code {
    const { root, targets, backtracks } = this.program;
    const star = this.pauses ? js`*` : undefined;
    const recursive = [...this.functions].map(
      ([{ plan }, name]) => js`function${star} ${name}(value, run, isQuiet) {
        ${body(true, (site) => this.check(plan, site))}
      }`,
    );
    const checks = body(false, (site) => this.slot(root, site));
    // Without providers, only recursion and rival alternatives keep anything in a run.
    const run =
      targets.length > 0 || backtracks ? js`new ${Run}(${this.program})` : new Run(this.program);
    const main = this.pauses
      ? js`function* validate(value, run) { ${checks} }`
      : js`function validate(value, nests) {
          const run = ${run};
          try { ${checks} } catch (thrown) { return run.endedBy(thrown); }
        }`;
    // The parentheses make the engine compile it at once, rather than scan it now and again later.
    return js`${join(this.asIs.declarations)} ${join(recursive)} return (${main});`;
  }

  name(): Code {
    return new Code([`v${this.names++}`], []);
  }

  asIsTest(plan: Plan, { value, keys, isRecursive, isQuiet }: Site): Code | undefined {
    // Within recursion, each level would test all those below it again.
    if (plan.kind === 'scalar' || isRecursive || !isMostlyAsIs(plan)) return undefined;
    // Each rival alternative would list the same keys.
    if (isQuiet && this.program.backtracks) return undefined;
    return this.asIs.test(plan, value, js`${keys.length}`);
  }

  onUnknownKey(plan: Plan, { isRecursive }: Site): Code | undefined {
    const isInput = plan === this.program.root.plan && !isRecursive && !this.pauses;
    return isInput && plan.scope.source.nests
      ? js`if (nests?.(key)) return ${NOT_FLAT};`
      : undefined;
  }

  functionFor(target: Target): Code {
    return this.functions.get(target) as Code;
  }

  slot(slot: Slot, site: Site): Code {
    const given = this.blankOrGiven(slot, site);
    const check = slot.mayBeEmptyInput
      ? js`if (${isEmptyInput}(${site.value})) { ${this.interpreted(slot, site)} } else { ${given} }`
      : given;
    if (!slot.mayBeNull) return check;
    const isNull = js`${site.value} === null`;
    return firstReadOf(headOf(slot.plan))?.(null) instanceof Fault
      ? js`if (${isNull}) { ${replaceWith(js`undefined`, site)} } ${check}`
      : js`if (${isNull}) { ${this.interpreted(slot, site)} } else { ${check} }`;
  }

  private blankOrGiven(slot: Slot, site: Site): Code {
    const { plan, mayBeBlank } = slot;
    const check = this.presentOrAbsent(slot, site);
    if (plan.kind !== 'scalar') return mayBeBlank ? this.blankOr(check, slot, site) : check;
    const refusesBlank = mayBeBlank && plan.rule.read('') instanceof Fault;
    const dropBlank = refusesBlank
      ? js`if (${blankTest(slot, site.value)}) { ${replaceWith(js`undefined`, site)} }`
      : undefined;
    return guessOr(join([dropBlank, check]), plan, site, this);
  }

  check(plan: Plan, site: Site): Code {
    switch (plan.kind) {
      case 'scalar':
        return scalarCode(plan, site);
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
      case 'series':
        return seriesCode(plan, site, this);
      case 'json':
        return jsonCode(plan, site, this);
      case 'lazy':
        return lazyCode(plan, site, this);
    }
  }

  private blankOr(check: Code, slot: Slot, site: Site): Code {
    return js`if (${blankTest(slot, site.value)}) { ${this.interpreted(slot, site)} } else { ${check} }`;
  }

  private presentOrAbsent(slot: Slot, site: Site): Code {
    const { whenAbsent, plan } = slot;
    const { value } = site;
    const check = this.check(plan, site);
    if (whenAbsent === 'omit') return js`if (${value} !== undefined) { ${check} }`;
    const ifAbsent = (code: Code): Code => js`if (${value} === undefined) { ${code} }`;
    if (typeof whenAbsent === 'object') {
      const { make, rest } = whenAbsent;
      const fill = js`${value} = ${make}(); ${site.onChange}`;
      if (rest === plan) return js`${ifAbsent(fill)} { ${check} }`;
      return js`${ifAbsent(join([fill, rest && this.check(rest, site)]))} else { ${check} }`;
    }
    const absent =
      whenAbsent === 'ask' ? this.interpreted(slot, site) : report(MISSING, site, slot.scope);
    return js`${ifAbsent(absent)} else { ${check} }`;
  }

  /** Leaves a rare value to the interpreter, so that the slot's code is not written twice. */
  private interpreted(slot: Slot, site: Site): Code {
    const checking = js`${interpret}(${slot}, ${site.value}, ${pathAt(site)}, run, ${site.isQuiet ?? false})`;
    const validation = this.pauses ? js`yield* ${checking}` : js`${driveNow}(${checking})`;
    return adopt(validation, site, slot.plan.scope, this);
  }
}

function blankTest(slot: Slot, value: Code): Code {
  return slot.mayBeBlankGroup || slot.spacesAreBlank
    ? js`${value} !== undefined && ${isBlank}(${slot}, ${value})`
    : js`${value} === ''`;
}
