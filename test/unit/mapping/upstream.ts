import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';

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
    // Any other path hangs.
  });
  const url = await listen(server);
  const stopped = createServer();
  const refusing = await listen(stopped);
  await once(stopped.close(), 'close');
  return { url, refusing, close: () => server.close().closeAllConnections() };
}
