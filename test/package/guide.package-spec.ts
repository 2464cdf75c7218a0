import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { Reader } from './guide/reader.js';
import { eventually } from './guide/server.js';
import { stepsOfGuide } from './guide/steps.js';

jest.setTimeout(600_000);

const workspace = mkdtempSync(join(tmpdir(), 'nestjs-needs-guide-'));
const reader = new Reader(workspace);

afterAll(() => {
  reader.stop();
  rmSync(workspace, { recursive: true, force: true });
});

/** A trace id that the app makes up is new each time. */
const steady = (text: string) => text.replace(/\b[\da-f]{32}\b/g, 'TRACE_ID');

function expectJson(printed: string, shown: string) {
  expect(JSON.parse(steady(printed))).toEqual(JSON.parse(steady(shown)));
}

const follow: Record<string, (block: string) => unknown> = {
  ts: (block) => reader.create(block),
  diff: (block) => reader.edit(block),
  json: (block) => expectJson(reader.printed, block),
  'json excerpt': (block) => expect(JSON.parse(reader.printed)).toMatchObject(JSON.parse(block)),

  async sh(block) {
    await reader.type(block);
    if (block.includes('test:e2e')) expect(reader.printed).toMatch(/Tests +5 passed \(5\)/);
    if (block.includes('NODE_ENV=development')) await expectDevelopmentPage();
  },

  http(block) {
    const [shownHead, shownBody] = block.split('\n\n');
    const [head, body] = reader.printed.split('\r\n\r\n');

    expect(head!.split('\r\n')).toEqual(expect.arrayContaining(shownHead!.split('\n')));
    expectJson(body!, shownBody!);
  },

  async text(block) {
    const log = () => steady(reader.server!.log);
    const shown = steady(block.trim());

    await eventually(2, () => log().includes(shown));
    expect(log()).toContain(shown);
  },
};

async function expectDevelopmentPage() {
  await reader.type("curl localhost:3000/stock/1 -H 'Accept: text/html'");

  expect(reader.printed).toContain('warehouse.internal did not answer for book 1');
  expect(reader.printed).toContain('countCopies');
}

// Each step builds on those before it, so the first failure is the one to read.
it.each(stepsOfGuide())('the $language block at $place', async ({ language, text }) => {
  expect(Object.keys(follow)).toContain(language);
  await follow[language]!(text);
});
