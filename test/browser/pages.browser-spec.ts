import { join } from 'node:path';
import { launchChromium, lowestContrast, overflowing } from './chromium.js';
import { startShop } from './shop.js';

const PAGES = [
  ['an error', 'production', '/stock', 'What to do'],
  ['issues', 'production', '/search?page=x&since=never&filter[age][min]=x', 'filter[age][min]'],
  ['one issue', 'production', '/search?page=1&since=2030-01-01', 'This request is not valid.'],
  ['a failure', 'production', '/pay', 'Trace id'],
  ['hostile text', 'production', '/hostile', '<script>'],
  ['source', 'development', '/pay', 'return charge(72_000)'],
  ['hostile source', 'development', '/hostile', '// <img src="/x">'],
  ['the catalogue', 'production', '/errors', 'OUT_OF_STOCK'],
  ['failed validation', 'production', '/errors/NeedsError', 'lists each issue'],
  ['issues in German', 'production', '/search?page=x', 'erwartet wird eine Ganzzahl', 'de-CH'],
  ['source in German', 'development', '/pay', 'Verursacht durch', 'de'],
  ['the catalogue in Japanese', 'production', '/errors', 'エラー一覧', 'ja'],
  ['a hostile class', 'production', '/errors/Hostile', '<script>'],
];

let browser;
const apps = {};
beforeAll(async () => {
  browser = await launchChromium();
  Object.assign(apps, { production: await startShop(false), development: await startShop(true) });
}, 120_000);
afterAll(() => Promise.all([browser, ...Object.values(apps)].map((it) => it?.close())));

describe.each(PAGES)('the page of %s', (name, mode, path, text, locale = 'en') => {
  let page;
  let url;
  const requests: string[] = [];
  beforeAll(async () => {
    // With the policy off, the page's own escaping is what is tested.
    page = await browser.newPage({
      bypassCSP: true,
      locale,
      viewport: { width: 320, height: 640 },
    });
    page.on('request', (request) => requests.push(request.url()));
    await page.goto((url = (await apps[mode].getUrl()) + path));
    for (const closed of await page.$$('details:not([open]) summary')) await closed.click();
  });
  afterAll(() => page.close());

  it('shows its text, runs no script and fetches nothing', async () => {
    expect((await page.innerText('main')).toLowerCase()).toContain(text.toLowerCase());
    expect(await page.evaluate('globalThis.ran')).toBeUndefined();
    expect(await page.locator('script, img').count()).toBe(0);
    expect(requests).toEqual([url]);
  });

  it("shows the app's title, and gives nothing but links a link's colour", async () => {
    expect(await page.innerText('header')).toBe('The Bakery');
    const lookalikes = await page.evaluate(`{
      const link = document.body.appendChild(Object.assign(document.createElement('a'), { href: '/' }));
      const colourOf = (element) => getComputedStyle(element).color;
      [...document.querySelectorAll('main *')]
        .filter((it) => !it.closest('a') && colourOf(it) === colourOf(link))
        .map((it) => it.outerHTML);
    }`);
    expect(lookalikes).toEqual([]);
  });

  it('fits a phone', async () => {
    expect(await page.evaluate(overflowing)).toEqual([]);
  });

  it('has the contrast of WCAG AA, in light and in dark', async () => {
    const backgrounds = new Set();
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      expect(await page.evaluate(lowestContrast)).toBeGreaterThanOrEqual(4.5);
      backgrounds.add(await page.evaluate('getComputedStyle(document.body).backgroundColor'));
    }
    expect(backgrounds.size).toBe(2);
  });

  it('keeps its style under its own policy', async () => {
    const strict = await browser.newPage({ viewport: { width: 860, height: 560 } });
    await strict.goto(url);
    expect(await strict.evaluate('getComputedStyle(document.body).margin')).toBe('0px');
    const folder = process.env.SCREENSHOTS;
    if (folder) {
      await strict.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
      await page.screenshot({ path: join(folder, `${name} on a phone.png`), fullPage: true });
    }
    await strict.close();
  });
});
