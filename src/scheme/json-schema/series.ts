import { childrenOf, type Node } from '../../compiler/tree/tree.js';
import type { JsonSchema } from './dialects.js';

/** Whether a node's output may be unlike its input, so that a later step says nothing of the input. */
export function mayRemake(node: Node): boolean {
  if (node.kind === 'chain' || node.kind === 'json' || node.kind === 'lazy') return true;
  return childrenOf(node).some(mayRemake);
}

/** The schema of input that two steps check. A step to another type reads what the first let in. */
export function inSeries(head: JsonSchema, next: JsonSchema): JsonSchema {
  const [taken, wanted] = [typesIn(head), typesIn(next)];
  const isKnown = ![...taken, ...wanted].includes(undefined);
  if (isKnown && !taken.some((type) => type !== 'null' && wanted.includes(type))) return head;
  return canMerge(head, next) ? { ...head, ...next } : { allOf: [head, next] };
}

function typesIn({ type, anyOf, allOf }: JsonSchema): unknown[] {
  const inner = (anyOf ?? allOf) as JsonSchema[] | undefined;
  return inner?.flatMap(typesIn) ?? [type === 'integer' ? 'number' : type];
}

/** The keywords of an object, of a list and `nullable` depend on those beside them. */
function canMerge(head: JsonSchema, next: JsonSchema): boolean {
  const isSingle = head.type !== undefined && head.type !== 'object' && head.type !== 'array';
  return (
    isSingle &&
    head.type === next.type &&
    head.nullable === next.nullable &&
    Object.keys(next).every((key) => !(key in head) || head[key] === next[key])
  );
}
