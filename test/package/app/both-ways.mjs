// Prints which exports of the named entry point are the same through `import` and `require`.
import { createRequire } from 'node:module';

const imported = await import(process.argv[2]);
const required = createRequire(import.meta.url)(process.argv[2]);
const names = Object.keys(imported);

console.log(
  JSON.stringify({
    same: names.filter((name) => imported[name] === required[name]),
    different: names.filter((name) => imported[name] !== required[name]),
  }),
);
