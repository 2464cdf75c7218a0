// Relies on the metadata that Nest's optional packages write on a handler. They may not be installed,
// so their constants cannot be imported. The ecosystem tests hold these keys to both majors.
const RPC_KIND = 'microservices:handler_type';
const RPC_EVENT = 2;
const HANDLER_KEYS = [RPC_KIND, 'websockets:message_mapping', 'graphql:resolver_type'];

/** Whether a method is a resolver, or handles a microservice's or a gateway's messages. */
export function isMessageHandler(owner: Function, method: string): boolean {
  return HANDLER_KEYS.some((key) => Reflect.hasMetadata(key, owner.prototype[method]));
}

/** Whether a handler has `@EventPattern`. */
export function isEventHandler(handler: Function): boolean {
  return Reflect.getMetadata(RPC_KIND, handler) === RPC_EVENT;
}
