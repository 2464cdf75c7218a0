import { isErrorClass } from '../base/class-settings.js';
import { isCode, isErrorMember, isSendable, toStatus } from '../base/members.js';
import type { AnyErrorClass } from '../base/types.js';
import { buildForeign, type ErrorConstructorLike } from '../tools/create-error.js';
import { HttpError, httpErrorClass } from '../http-errors.js';
import { normalize, rootOf } from '../base/instantiate.js';
import type { Caller } from '../base/state.js';
import { messageIn, readJson, revive, type ClassFinder } from '../base/revive.js';
import { NeedsError } from '../needs-error.js';
import { isFields, keysOf, read, readText, type Fields } from '../../untrusted/properties.js';
import type { ClassIndex } from './class-index.js';
import { grpcBodyOf } from './grpc-body.js';

/** `registry.parse`: the class is found by name, then by code, then by status. */
export function parseReply(
  index: ClassIndex,
  Root: AnyErrorClass,
  value: unknown,
  above: Caller,
): Error {
  const json = unwrap(grpcBodyOf(value) ?? value);
  if (!json) return normalize(rootOf(Root), value, Root, above);

  const Class = classFor(index, json) ?? httpErrorClass(statusIn(json) ?? 0) ?? Root;
  if (!isErrorClass(Class)) return buildForeign(Class, foreignFields(json), above);
  const findInner: ClassFinder = (inner) => {
    const Inner = index.byName(readText(inner, 'name') ?? '');
    return isErrorClass(Inner) ? Inner : undefined;
  };
  return revive(Class, json, findInner, above);
}

/** The body itself, or the one inside an `RpcException` or a GraphQL error. */
function unwrap(value: unknown): Fields | undefined {
  const json = readJson(value);
  if (json && isCode(read(json, 'code'))) return json;
  const inside = ['error', 'extensions'].map((key) => read(json ?? value, key)).find(isFields);
  return inside ? { message: read(json ?? value, 'message'), ...inside } : json;
}

function classFor(index: ClassIndex, json: Fields): ErrorConstructorLike | undefined {
  const name = readText(json, 'name');
  const code = read(json, 'code');
  const isNeeds = name ? name === 'NeedsError' : readText(json, 'param_names') !== undefined;
  if (isNeeds) return NeedsError;
  // Other libraries call their errors HttpError too, and the status says more.
  const Named = index.byName(name ?? '');
  if (Named && Named !== HttpError) return Named;
  return isCode(code) ? index.byCode(String(code)) : undefined;
}

function statusIn(json: Fields): number | undefined {
  return toStatus(read(json, 'status')) ?? toStatus(read(json, 'statusCode'));
}

function foreignFields(json: Fields): Fields {
  const keys = keysOf(json).filter(
    (key) => key === 'code' || key === 'status' || (isSendable(key) && !isErrorMember(key)),
  );
  return {
    ...Object.fromEntries(keys.map((key) => [key, read(json, key)])),
    message: messageIn(json),
  };
}
