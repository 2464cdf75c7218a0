import axios from 'axios';
import { UpstreamErrorMapper } from 'nestjs-needs';
import { failureOf, outcomeOf } from '../../unit/mapping/outcome.js';
import { startUpstream } from '../../unit/mapping/upstream.js';

const mapper = new UpstreamErrorMapper();
const { url, refusing, close } = await startUpstream();
afterAll(close);

describe.each(['http', 'fetch'] as const)('axios over %s', (adapter) => {
  const client = axios.create({ adapter, proxy: false });
  const patient = { timeout: 20_000 };

  it.each<[string, string, () => unknown]>([
    ['a refused connection', '502', () => client.get(refusing)],
    ['a reset connection', '502', () => client.get(`${url}/reset`)],
    ['a body that breaks off', '502', () => client.get(`${url}/cut`)],
    ['endless redirects', '502', () => client.get(`${url}/loop`)],
    ['a 401', '502', () => client.get(`${url}/401`)],
    ['its own timeout', '504', () => client.get(url, { timeout: 20 })],
    ['its timeout in the body', '504', () => client.get(`${url}/stalls`, { timeout: 300 })],
    ['that in a gzipped body', '504', () => client.get(`${url}/gzip/stalls`, { timeout: 300 })],
    ['a body that breaks off in time', '502', () => client.get(`${url}/cut`, patient)],
    ['a body that is reset in time', '502', () => client.get(`${url}/cut/hard`, patient)],
    [
      'a body that is too long',
      '502',
      () => client.get(`${url}/stalls`, { ...patient, maxContentLength: 1 }),
    ],
    ["a signal's timeout", '504', () => client.get(url, { signal: AbortSignal.timeout(20) })],
    ["the app's own abort", 'unmapped', () => client.get(url, { signal: AbortSignal.abort() })],
    ['a malformed URL', 'unmapped', () => client.get('no url')],
    ['an unknown scheme', 'unmapped', () => client.get(url.replace('http', 'htp'))],
  ])('%s is %s', async (_, outcome, call) => {
    expect(outcomeOf(mapper, await failureOf(call))).toBe(outcome);
  });
});
