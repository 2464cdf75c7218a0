import { parse } from 'node:querystring';
import { isObject } from '../../rules/unchecked.js';
import type { ParsedRequest } from './request.js';
import { sentBytes } from './sent-bytes.js';

const BYTE_ORDER_MARK = /^\uFEFF/;
const NAMED_SEGMENT = /^[^[]+|\[(?!\d*\])[^[\]]*\]/g;

type Field = [key: string, value: unknown];

/** A parsed form with its keys as the client wrote them, whichever adapter parsed it. */
export function fieldsAsSent(form: unknown, request: ParsedRequest): unknown {
  if (!isObject(form)) return form;
  const fields = Object.entries(form);
  // Fastify takes a byte-order mark for part of the first key.
  if (fields.some(([key]) => BYTE_ORDER_MARK.test(key))) {
    return Object.fromEntries(fields.map(([key, value]) => [withoutMark(key), value]));
  }
  const isNested = request.raw === undefined && fields.some(([, it]) => typeof it === 'object');
  const bytes = isNested && sentBytes(request);
  return bytes ? Object.fromEntries(flattened(fields, withoutMark(bytes.toString()))) : form;
}

/**
 * Undoes the nesting of Express's parser, which does not know the scheme: it makes `qty[17]=2` a
 * list of one, and `rows[][id]=1&rows[][id]=2` one row. A value that the app has changed stays.
 */
function flattened(fields: readonly Field[], text: string): Field[] {
  const sent = new Map<string, Field[]>();
  for (const field of Object.entries(parse(text, '&', '=', { maxKeys: 0 }))) {
    const [name = ''] = field[0].split('[', 1);
    const group = sent.get(name) ?? [];
    group.push(field);
    sent.set(name, group);
  }
  return fields.flatMap(([name, value]): Field[] => {
    const flat = sent.get(name);
    const isUnchanged = flat && contentOf(flat) === contentOf([[name, value]]);
    return isUnchanged ? flat : [[name, value]];
  });
}

/** The same for flat and for nested fields: each value, under its key less the indexes. */
function contentOf(fields: readonly Field[]): string {
  return JSON.stringify(fields.flatMap(leavesOf).sort());
}

function leavesOf([key, value]: Field): string[] {
  if (typeof value !== 'object' || value === null) {
    return [`${key.match(NAMED_SEGMENT)?.join('')}=${typeof value} ${String(value)}`];
  }
  return Object.entries(value).flatMap(([inner, it]) => leavesOf([`${key}[${inner}]`, it]));
}

function withoutMark(text: string): string {
  return text.replace(BYTE_ORDER_MARK, '');
}
