import ts from 'typescript';
import { compile } from '../docs/examples.js';
import { recipeWith } from '../docs/recipes.js';
import { bundleCore } from '../structure/bundle-core.js';
import { launchChromium } from './chromium.js';

const { place, code } = recipeWith('clients.md', 'readMember');
const joined = code.replace(/^import .*member\.js';$/m, recipeWith('clients.md', 'Member').code);

it("the recipe's form compiles", () => {
  const example = {
    place,
    code: `/// <reference lib="dom" />\n/// <reference lib="dom.iterable" />${joined}`,
  };
  expect(compile([example])(example)).toEqual([]);
}, 120_000);

it("the recipe's form shows issues, and gives values once they are corrected", async () => {
  const { outputText } = ts.transpileModule(joined, {
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.setContent(`<form novalidate>
      <input name="name" value=" Ada "><input name="email" value="ada"><input name="age"><button>Join</button>
    </form><output></output>`);
    await page.addScriptTag({ content: bundleCore().code });
    await page.addScriptTag({
      content: `const exports = {}, require = () => needs;
        ${outputText}
        document.forms[0].onsubmit = (event) => {
          event.preventDefault();
          document.querySelector('output').value = JSON.stringify(readMember(event.target) ?? null);
        };`,
    });
    const submit = async () => {
      await page.click('button');
      const shown = await page.$$eval(':invalid[name]', (inputs) =>
        inputs.map((input) => `${input.name}: ${input.validationMessage}`),
      );
      return [JSON.parse(await page.innerText('output')), ...shown];
    };

    expect(await submit()).toEqual([null, 'email: expected an email address']);
    await page.fill('[name=email]', 'ada@example.com');
    expect(await submit()).toEqual([{ name: 'Ada', email: 'ada@example.com' }]);
    await page.fill('[name=age]', '36');
    expect(await submit()).toEqual([{ name: 'Ada', email: 'ada@example.com', age: 36 }]);
  } finally {
    await browser.close();
  }
}, 120_000);
