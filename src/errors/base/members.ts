import { define, put } from '../../untrusted/properties.js';

const SHARED_MEMBERS = [
  'name',
  'code',
  'status',
  'statusCode',
  'message',
  'explanation',
  'response',
  'errors',
  'type',
  'stack',
  'cause',
  'meta',
  'headers',
  'expose',
] as const;
const REPLY_MEMBERS = [...SHARED_MEMBERS, 'traceId', 'title', 'detail'] as const;

/** The names that no prop may have, since a reply or an error has a member of that name. */
export type StandardMember = (typeof REPLY_MEMBERS)[number];

const replyMembers = new Set<string>(REPLY_MEMBERS);
const errorMembers = new Set<string>([
  ...SHARED_MEMBERS,
  ...Object.getOwnPropertyNames(Object.prototype),
  'logLevel',
  'captureStackTrace',
  'problemType',
  'mergeCause',
  'messageConnector',
  'stackSeparator',
  'props',
  'root',
  'rootCause',
  'fullMessage',
  'fullStack',
  'toJSON',
]);

/** The members that only the app reads, so that its own data may take their place. */
const CONVENIENCES = ['root', 'rootCause', 'fullMessage', 'fullStack'];

/** Whether a prop is for code alone. */
export function isPrivate(key: string): boolean {
  return key.startsWith('_');
}

/** Whether a prop of this name may stand beside the standard members of a reply. */
export function isSendable(key: string): boolean {
  return !isPrivate(key) && !replyMembers.has(key);
}

/** Whether every one of our errors has a member of this name. */
export function isErrorMember(key: string): boolean {
  return errorMembers.has(key);
}

/** Makes a prop readable on an error, unless it would replace one of the error's members. */
export function setProp(error: object, key: string, value: unknown): void {
  if (errorMembers.has(key) && !CONVENIENCES.includes(key)) return;
  if (isPrivate(key)) define(error, key, value);
  else put(error, key, value);
}

/** Whether a value is the status of a failed request. */
export function isErrorStatus(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 400 && (value as number) <= 599;
}

/** A status given as a number or as its digits, or `undefined` if it is not 400 to 599. */
export function toStatus(value: unknown): number | undefined {
  const status = typeof value === 'string' ? Number(value) : value;
  return isErrorStatus(status) ? status : undefined;
}

/** Whether a value can be an error's `code`. */
export function isCode(value: unknown): value is string | number {
  return (typeof value === 'string' && value !== '') || Number.isFinite(value);
}

/** The keys of a serialised error that only `parse` reads. */
export const NOTES = ['$outerText', '$unsent', '$merged'];
