// Relies on the metadata that Nest's optional packages write on a handler. They may not be installed,
// so their constants cannot be imported. The ecosystem tests hold these keys to both majors.
const RPC_KIND = 'microservices:handler_type';
const RPC_EVENT = 2;
const RPC_PATTERN = 'microservices:pattern';
const RESOLVER_TYPE = 'graphql:resolver_type';
const HANDLER_KEYS = [RPC_KIND, 'websockets:message_mapping', RESOLVER_TYPE];

/** Whether a method is a resolver, or handles a microservice's or a gateway's messages. */
export function isMessageHandler(owner: Function, method: string): boolean {
  return HANDLER_KEYS.some((key) => Reflect.hasMetadata(key, owner.prototype[method]));
}

/** Whether a handler has `@EventPattern`. */
export function isEventHandler(handler: Function): boolean {
  return Reflect.getMetadata(RPC_KIND, handler) === RPC_EVENT;
}

/** Whether a handler has a microservice's pattern, of a message or of an event. */
export function hasPattern(handler: object): boolean {
  return Reflect.hasMetadata(RPC_PATTERN, handler);
}

/** Whether a handler is a GraphQL resolver. */
export function isResolver(handler: object): boolean {
  return Reflect.hasMetadata(RESOLVER_TYPE, handler);
}
