import { leavesOf, TAKEN_BY, type Node } from '../../compiler/tree/tree.js';
import { whereResultGoes } from '../internals/adapter-reply.js';

const BY_HAND = 'Take @Returns off, and call serialize(value) of the scheme';

const REMEDIES = {
  response: `replies through @Res() or @Next(). Write @Res({ passthrough: true }) and return the value. Or: ${BY_HAND} on what you send.`,
  events: `has @Sse(). ${BY_HAND} on each event's data.`,
  template: `has @Render(). ${BY_HAND} on what the template gets.`,
  redirect: 'has @Redirect(), which sends no body. Take @Returns off.',
  nowhere: 'has a status that sends no body. Take @Returns off, and keep @HttpCode().',
  elsewhere: `is no HTTP route, or is not only one. ${BY_HAND} on what it returns.`,
};

/** Throws if `@Returns` would do nothing on this method, or its scheme is not that of a JSON reply. */
export function requireStrippable(prototype: object, method: string, tree: Node): void {
  const name = `${prototype.constructor.name}.${method}`;
  const destination = whereResultGoes(prototype.constructor, method);
  if (destination !== 'reply') {
    throw new TypeError(`@Returns would do nothing on ${name}, which ${REMEDIES[destination]}`);
  }
  const isJsonBody = leavesOf(tree).every((leaf) =>
    leaf.kind === 'scalar' ? leaf.scalar.family === 'unchecked' : TAKEN_BY[leaf.kind] !== 'scalar',
  );
  if (!isJsonBody || tree.optional) {
    throw new TypeError(
      `@Returns on ${name} takes an object, a list or a record, since Nest sends no other value as JSON. ` +
        'Write @Returns({ value: definition }). Where there may be nothing, throw a 404, or write @Returns({ value: [[definition, null]] }).',
    );
  }
}
