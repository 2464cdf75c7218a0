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
async function rise(adapter, [title, bytes, expected, isChunked]) {
  const server = fork(new URL('app.js', import.meta.url), [adapter]);
  try {
    const [url] = await once(server, 'message');
    const memory = async () => (server.send('memory'), await once(server, 'message'))[0];
    await upload(url, 1);
    const { now } = await memory();
    const status = await upload(url, bytes, isChunked);
    if (status !== expected) throw new Error(`${title} on ${adapter} got ${status}.`);
    // The server reads on for a while after a refusal.
    await setTimeout(1500);
    return ((await memory()).peak - now) / MB;
  } finally {
    server.kill();
  }
}

const rows = [];
for (const it of CASES) rows.push([it[0], await rise('express', it), await rise('fastify', it)]);
printTable('Uploads to a 5 MB field', ['Sent', 'Express, in MB', 'Fastify, in MB'], rows);
