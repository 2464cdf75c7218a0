import { Code, join, js } from '../../rules/code.js';
import { NULL_OUTPUT } from '../../rules/literals.js';
import { setOwn } from '../../untrusted/own-keys.js';
import type { Fields } from '../../untrusted/properties.js';
import { evaluate } from '../generator/evaluate.js';
import { propertyCode, surelyHasKeys } from './app-values.js';
import { UNREADABLE } from './misfits.js';
import type { Container, Outline, OutlineOf, Spot } from './outline.js';
import type { Copier } from './serializing.js';

/**
 * A function for each object and list, or none where code generation is forbidden. It copies the
 * usual values itself, and hands any other to the run.
 */
export function generateCopiers(containers: readonly Container[]): Map<Container, Copier> {
  const writer = new CopierWriter(containers);
  const functions = containers.map((container) => writer.copier(container));
  const entries = containers.map((container) => js`[${container}, ${writer.nameOf(container)}]`);
  const copiers = evaluate(js`${join(functions)} return [${join(entries, ', ')}];`);
  return new Map(copiers as [Container, Copier][] | undefined);
}

class CopierWriter {
  private readonly names: Map<Container, Code>;

  constructor(containers: readonly Container[]) {
    this.names = new Map(containers.map((it, index) => [it, new Code([`copy${index}`], [])]));
  }

  nameOf(container: Container): Code {
    return this.names.get(container) as Code;
  }

  copier(container: Container): Code {
    return js`function ${this.nameOf(container)}(value, run) {
      const misfits = run.misfits, before = misfits.length;
      let placed = before, written;
      ${container.kind === 'list' ? this.list(container) : this.object(container)}
    }`;
  }

  private list({ item }: OutlineOf<'list'>): Code {
    return js`const length = value.length, output = new Array(length);
      for (let index = 0; index < length; index++) {
        ${this.entry(item, js`item`, js`value[index]`, js`index`)}
        output[index] = item ?? null;
      }
      return output;`;
  }

  /** A literal has the leading keys that are always there. The rest follow one by one, in order. */
  private object(outline: OutlineOf<'object'>): Code {
    const keys = [...outline.keys].map(([key, spot], index) => ({
      key,
      spot,
      name: new Code([`v${index}`], []),
    }));
    const entries = keys.map(({ key, spot, name }) =>
      this.entry(spot, name, propertyCode(js`value`, key), js`${key}`),
    );
    const firstUnsure = keys.findIndex(({ key, spot }) => key === '__proto__' || mayOmit(spot));
    const leading = firstUnsure === -1 ? keys : keys.slice(0, firstUnsure);
    const properties = leading.map(({ key, name }) => js`${key}: ${name}`);
    const assignments = keys.slice(leading.length).map(({ key, name }) => {
      const assign =
        key === '__proto__'
          ? js`${setOwn}(output, ${key}, ${name});`
          : js`output[${key}] = ${name};`;
      return js`if (${name} !== undefined) ${assign}`;
    });
    return js`${join(entries)}
      let output = { ${join(properties, ', ')} };
      ${join(assignments)}
      if (placed !== before) output = ${withoutMisfits}(output);
      return ${outline.keepsOthers ? js`run.keepOthers(${outline}, value, output)` : js`output`};`;
  }

  /** Declares `name`, as the copy of what `read` gives. */
  private entry(spot: Spot, name: Code, read: Code, key: Code): Code {
    const isOmitted = spot.dropsNull === true ? js`${name} == null` : js`${name} === undefined`;
    const cases = [
      spot.whenAbsent === 'omit' ? js`if (${isOmitted}) ${name} = undefined;` : undefined,
      ...this.shortcuts(spot.outline, name),
      js`${name} = run.spot(${spot}, ${name});`,
    ];
    return js`let ${name};
      try { ${name} = ${read}; ${join(cases, ' else ')} } catch { ${name} = run.misfit(${UNREADABLE}); }
      if (misfits.length !== placed) placed = run.place(placed, ${key});`;
  }

  /** An `if` for each kind of value that is copied in place. */
  private shortcuts(outline: Outline, name: Code): Code[] {
    switch (outline.kind) {
      case 'scalar': {
        const { passes, write } = outline.output;
        if (passes) return [js`if (${passes(name)}) {}`];
        return [js`if (typeof (written = ${write}(${name})) !== 'object') ${name} = written;`];
      }
      case 'list':
        return [js`if (Array.isArray(${name})) ${name} = ${this.nameOf(outline)}(${name}, run);`];
      case 'object':
        return [js`if (${surelyHasKeys(name)}) ${name} = ${this.nameOf(outline)}(${name}, run);`];
      case 'alternatives':
        return this.amongAlternatives(outline, name);
      case 'free':
      case 'tuple':
      case 'record':
      case 'foreign':
      case 'series':
      case 'json':
      case 'lazy':
        return [];
    }
  }

  /** Scalars that are taken as they are, and the one alternative beside null. */
  private amongAlternatives(outline: OutlineOf<'alternatives'>, name: Code): Code[] {
    const { scalars, others } = outline;
    const asIs = scalars.flatMap(({ passes }) => (passes ? js`if (${passes(name)}) {}` : []));
    const rivals: Outline[] = [
      ...scalars
        .filter((output) => output !== NULL_OUTPUT)
        .map((output) => ({ kind: 'scalar' as const, output })),
      ...others.map((branch) => branch.outline),
    ];
    return rivals.length === 1 ? [...asIs, ...this.shortcuts(rivals[0]!, name)] : asIs;
  }
}

/** A foreign schema may give `undefined`, and what hands a value on may reach one. */
function mayOmit({ whenAbsent, outline: { kind } }: Spot): boolean {
  return whenAbsent === 'omit' || (kind !== 'scalar' && kind !== 'object' && kind !== 'list');
}

function withoutMisfits(output: Fields): Fields {
  return Object.fromEntries(Object.entries(output).filter(([, entry]) => entry !== undefined));
}
