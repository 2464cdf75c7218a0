import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { bundleCore } from '../structure/bundle-core.js';
import { launchChromium } from './chromium.js';

const APP = `
  const result = {};
  try { new Function(''); } catch (error) { result.evaluation = error.name; }
  const order = needs.scheme({ count: 'int' })['~standard'];
  result.valid = order.validate({ count: '7' }).value;
  result.path = order.validate({ count: 'many' }).issues[0].path;
  result.code = new (needs.BaseError.subclass('SoldOut'))().code;
  document.body.textContent = JSON.stringify(result);
`;

it('runs nestjs-needs/core under a policy that forbids eval', async () => {
  const files = {
    '/': '<!doctype html><body><script src="/core.js"></script><script src="/app.js"></script>',
    '/core.js': bundleCore().code,
    '/app.js': APP,
  };
  const browser = await launchChromium();
  const server = createServer(({ url = '' }, response) => {
    response.setHeader('content-security-policy', "default-src 'none'; script-src 'self'");
    response.setHeader('content-type', `text/${url === '/' ? 'html' : 'javascript'};charset=utf-8`);
    response.end(files[url]);
  }).listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    expect(JSON.parse(await page.innerText('body'))).toEqual({
      evaluation: 'EvalError',
      valid: { count: 7 },
      path: ['count'],
      code: 'SOLD_OUT',
    });
  } finally {
    await browser.close();
    server.close();
  }
}, 120_000);
