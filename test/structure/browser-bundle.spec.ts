import { createContext, runInContext } from 'node:vm';
import { bundleCore } from './bundle-core.js';

describe('nestjs-needs/core, bundled and minified for a browser', () => {
  let bundle: ReturnType<typeof bundleCore>;
  beforeAll(() => {
    bundle = bundleCore();
  });

  it('holds no Nest and no Node built-in', () => {
    const packages = bundle.moduleIds.flatMap((id) => /node_modules\/([^/]+)/.exec(id)?.[1] ?? []);
    expect([...new Set(packages)]).toEqual(['sprintf-js']);
    expect(bundle.imports).toEqual([]);
  });

  it.each([true, false])("runs with none of Node's globals (code generation: %p)", (strings) => {
    const page = createContext({}, { codeGeneration: { strings } });
    const script = `${bundle.code};
      const { scheme, Http404Error, formatError } = needs;
      const error = Http404Error.subclass('NoShelf').of('No shelf %d', 4);
      JSON.stringify([
        scheme({ n: 'int', on: 'date' }).parse({ n: '3', on: '5 May 2031' }),
        error,
        formatError(error).includes('NoShelf: No shelf 4'),
      ]);`;
    expect(JSON.parse(runInContext(script, page))).toEqual([
      { n: 3, on: '2031-05-05T00:00:00.000Z' },
      { name: 'NoShelf', message: 'No shelf 4', code: 'NO_SHELF', status: 404 },
      true,
    ]);
  });
});
