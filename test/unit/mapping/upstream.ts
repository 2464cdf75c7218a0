import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';

const GZIP = { 'Content-Encoding': 'gzip' };
const HALF_GZIP = gzipSync('whole').subarray(0, 12);

async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** A loopback server that fails as each path says, and the address of one that has stopped. */
export async function startUpstream() {
  const server = createServer(({ url, socket }, response) => {
    if (url === '/401') response.writeHead(401, { 'WWW-Authenticate': 'Bearer' }).end('Bad token');
    else if (url === '/reset') socket.destroy();
    else if (url === '/loop') response.writeHead(302, { Location: '/loop' }).end();
    else if (url === '/cut') response.write('half', () => socket.destroy());
    else if (url === '/stalls') response.write('half');
    else if (url === '/gzip/stalls') response.writeHead(200, GZIP).write(HALF_GZIP);
    else if (url === '/cut/hard') response.write('half', () => socket.resetAndDestroy());
    // Any other path hangs.
  });
  const url = await listen(server);
  const stopped = createServer();
  const refusing = await listen(stopped);
  await once(stopped.close(), 'close');
  return { url, refusing, close: () => server.close().closeAllConnections() };
}
