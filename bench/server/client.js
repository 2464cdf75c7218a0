// A load generator on bare sockets. Node's own HTTP client costs more than the server does, which
// would leave the server idle between requests.
import { once } from 'node:events';
import { connect } from 'node:net';

const CONNECTIONS = 16;
const CONTENT_LENGTH = /^content-length: (\d+)/im;

/** The bytes of a request: a POST of JSON if it has a body, else a GET. */
export function encode({ path, body, accept = 'application/json, text/plain, */*' }) {
  const json = JSON.stringify(body) ?? '';
  const lines = [
    `${json ? 'POST' : 'GET'} ${path} HTTP/1.1`,
    'Host: localhost',
    `Accept: ${accept}`,
  ];
  if (json) {
    lines.push('Content-Type: application/json', `Content-Length: ${Buffer.byteLength(json)}`);
  }
  return Buffer.from([...lines, '', json].join('\r\n'));
}

/**
 * Sends `requestAt(0)`, `requestAt(1)` and so on until it gives none, with one request at a time
 * on each connection. Gives the number that it sent.
 */
export async function load(sockets, requestAt, onReply) {
  let sent = 0;
  const drive = (socket) =>
    new Promise((resolve, reject) => {
      let [text, index] = ['', 0];
      function sendNext() {
        const request = requestAt(sent);
        if (!request) return resolve();
        [text, index] = ['', sent++];
        socket.write(request);
      }
      socket.removeAllListeners('data').removeAllListeners('close');
      socket.on('close', () => reject(new Error('The app closed a connection.')));
      socket.on('data', (chunk) => {
        const reply = decode((text += chunk));
        if (!reply) return;
        onReply(reply, index);
        sendNext();
      });
      sendNext();
    });
  await Promise.all(sockets.map(drive));
  return sent;
}

/** Opens the connections to a port of loopback. */
export async function connectTo(port) {
  const sockets = Array.from({ length: CONNECTIONS }, () =>
    connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1'),
  );
  await Promise.all(sockets.map((socket) => once(socket, 'connect')));
  return sockets;
}

/** The status and body of a reply, once all of it is here. */
function decode(text) {
  const headEnd = text.indexOf('\r\n\r\n');
  if (headEnd === -1) return undefined;
  const body = text.slice(headEnd + 4);
  if (body.length < Number(CONTENT_LENGTH.exec(text)[1])) return undefined;
  return { status: Number(text.split(' ', 2)[1]), body };
}
