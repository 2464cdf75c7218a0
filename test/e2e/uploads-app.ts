import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';

export const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
export const MULTIPART = 'multipart/form-data; boundary=b';

/** A PNG as far as its signature goes, of this many bytes. */
export function png(name = 'a.png', size = PNG.length) {
  return new File([Buffer.concat([PNG], size)], name, { type: 'image/png' });
}

/** A form of these keys and values, in which a key may be repeated. */
export function formOf(...entries: (readonly [string, string | Blob])[]) {
  const form = new FormData();
  for (const [key, value] of entries) form.append(key, value);
  return form;
}

/** A value with each file as `name type size`, which JSON can carry. */
export function shown(value) {
  return JSON.parse(
    JSON.stringify(value, (_, it) =>
      it instanceof File ? `${it.name} ${it.type} ${it.size}` : it,
    ),
  );
}

/** Posts a body. Gives the status, and then the reply of a success or what a failure says. */
export async function post(url, body, headers = {}) {
  const response = await fetch(url, { method: 'POST', body, headers });
  const reply = await response.json();
  if (response.ok) return [response.status, reply];
  const issues = reply.errors?.map((it) => `${it.in} ${it.pointer}: ${it.message}`);
  return [response.status, ...(issues ?? [reply.message])];
}

/** Opens a request on a socket of its own, whose body the caller writes. */
export async function openRequest(url, length, connection = 'close') {
  const { port, pathname } = new URL(url);
  const socket = connect(Number(port), '127.0.0.1');
  await once(socket, 'connect');
  socket.write(
    `POST ${pathname} HTTP/1.1\r\nHost: shop\r\nConnection: ${connection}\r\n` +
      `Content-Type: ${MULTIPART}\r\nContent-Length: ${length}\r\n\r\n`,
  );
  return { socket, reply: () => text(socket) };
}

/** The start of a part, up to its first byte. */
export function partHead(key, name?, type?) {
  const disposition = `form-data; name="${key}"${name === undefined ? '' : `; filename="${name}"`}`;
  return `--b\r\nContent-Disposition: ${disposition}\r\n${type ? `Content-Type: ${type}\r\n` : ''}\r\n`;
}
