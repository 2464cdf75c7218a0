import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { printTable } from '../report.js';

const MB = 1024 ** 2;
const CASES = [
  ['5 MB, which is taken', 5 * MB, 201],
  ['200 MB', 200 * MB, 413],
  ['200 MB, with no Content-Length', 200 * MB, 413, 'chunked'],
];

async function upload(url, bytes, isChunked) {
  const form = new FormData();
  form.append('file', new Blob([Buffer.alloc(bytes)]));
  const encoded = new Response(form);
  const sent = isChunked ? { body: encoded.body, headers: encoded.headers } : { body: form };
  const response = await fetch(url, { method: 'POST', duplex: 'half', ...sent });
  await response.text();
  return response.status;
}

/** How far one upload raises a fresh server's resident memory, at the peak, in MB. */
async function rise({ server, url }, [title, bytes, expected, isChunked]) {
  async function memory() {
    server.send('memory');
    return (await once(server, 'message'))[0];
  }
  await upload(url, 1);
  const { now } = await memory();
  const status = await upload(url, bytes, isChunked);
  if (status !== expected) throw new Error(`${title} got ${status}.`);
  // The server reads on for a while after a refusal.
  await setTimeout(1500);
  return ((await memory()).peak - now) / MB;
}

// All start before the first upload, since a child inherits its parent's peak.
const apps = [];
try {
  for (const adapter of CASES.flatMap(() => ['express', 'fastify'])) {
    const server = fork(new URL('app.js', import.meta.url), [adapter]);
    apps.push({ server, url: (await once(server, 'message'))[0] });
  }
  const rows = [];
  for (const [at, it] of CASES.entries()) {
    rows.push([it[0], await rise(apps[2 * at], it), await rise(apps[2 * at + 1], it)]);
  }
  printTable('Uploads to a 5 MB field', ['Sent', 'Express, in MB', 'Fastify, in MB'], rows);
} finally {
  for (const { server } of apps) server.kill();
}
