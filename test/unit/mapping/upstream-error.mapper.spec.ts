import { UpstreamErrorMapper } from 'nestjs-needs';
import { TimeoutError } from 'rxjs';
import { failureOf, outcomeOf } from './outcome.js';
import { startUpstream } from './upstream.js';

const mapper = new UpstreamErrorMapper();
const { url, refusing, close } = await startUpstream();
afterAll(close);

it.each<[string, string, () => unknown]>([
  ['a refused connection', '502', () => fetch(refusing)],
  ['a reset connection', '502', () => fetch(`${url}/reset`)],
  ['a body that breaks off', '502', async () => (await fetch(`${url}/cut`)).text()],
  ['endless redirects', '502', () => fetch(`${url}/loop`)],
  ['a timeout', '504', () => fetch(url, { signal: AbortSignal.timeout(20) })],
  ["the app's own abort", 'unmapped', () => fetch(url, { signal: AbortSignal.abort() })],
  ['a malformed URL', 'unmapped', () => fetch('no url')],
  ['an unknown scheme', 'unmapped', () => fetch(url.replace('http', 'htp'))],
  ['a bad header', 'unmapped', () => fetch(url, { headers: { 'Transfer-Encoding': 'x' } })],
])('fetch: %s is %s', async (_, outcome, call) => {
  expect(outcomeOf(mapper, await failureOf(call))).toBe(outcome);
});

it('keeps the original as the cause', async () => {
  const error = await failureOf(() => fetch(refusing));
  expect(mapper.map(error)?.cause).toBe(error);
});

it.each([
  ["another client's connection", Object.assign(new Error('refused'), { code: 'ECONNREFUSED' })],
  ["RxJS's timeout", new TimeoutError()],
  ['a bug', new TypeError('terminated')],
])('leaves %s', (_, error) => {
  expect(mapper.map(error)).toBeUndefined();
});
