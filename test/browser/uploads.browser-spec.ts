import { Controller, Get, Header, Post } from '@nestjs/common';
import { ErrorsModule, Needs, NeedsModule, scheme } from 'nestjs-needs';
import { adapters, startApp } from '../e2e/app.js';
import { PNG, shown } from '../e2e/uploads-app.js';
import { launchChromium } from './chromium.js';

const Photo = scheme.file({ max: '1mb', types: ['image/*'] });
const Profile = scheme({ name: 'str', face: Photo, cover_: Photo, more_: scheme.list(Photo) });

@Controller()
class ProfileController {
  @Get() @Header('content-type', 'text/html; charset=utf-8') form() {
    return `<!doctype html><form method="post" action="/save" enctype="multipart/form-data">
      <input name="name" value="花子"><input type="file" name="face"><input type="file" name="cover">
      <input type="file" name="more" multiple><button>Save</button></form>`;
  }
  @Post('save') save(@Needs(Profile) profile: unknown) {
    return shown(profile);
  }
}

let browser;
beforeAll(async () => void (browser = await launchChromium()), 120_000);
afterAll(() => browser.close());

describe.each(adapters)('a form in Chromium, posted to %s', (adapter) => {
  let app;
  beforeAll(async () => {
    const imports = [NeedsModule.forRoot(), ErrorsModule.forRoot()];
    app = await startApp(adapter, { imports, controllers: [ProfileController] });
  });
  afterAll(() => app.close());

  async function submit(buffer?) {
    const page = await browser.newPage();
    try {
      await page.goto(await app.getUrl());
      const face = { name: '私の "写真".png', mimeType: 'image/png', buffer };
      if (buffer) await page.setInputFiles('[name=face]', face);
      const [response] = await Promise.all([page.waitForNavigation(), page.click('button')]);
      return [response.status(), await response.text()];
    } finally {
      await page.close();
    }
  }

  it('gives the file under its Japanese name, and nothing for the empty inputs', async () => {
    const profile = { name: '花子', face: '私の "写真".png image/png 16' };
    expect(await submit(PNG)).toEqual([201, JSON.stringify(profile)]);
  });

  it.each([
    ['no file', undefined, 400, 'it is missing'],
    ['a large file', Buffer.concat([PNG], 6e6), 413, 'a file of at most 1 MB'],
  ])('shows what is wrong with %s', async (_, buffer, status, text) => {
    expect(await submit(buffer)).toEqual([status, expect.stringContaining(text)]);
  });
});
