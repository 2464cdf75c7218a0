import { printOverFastestPeer } from './table.js';

const PEERS = [
  'ajv',
  'arktype',
  'sury',
  'zod',
  'zod-compiled',
  'valibot',
  'fastest-validator',
  'class-validator',
];

await printOverFastestPeer('Validation', 'validation', PEERS, {
  'nestjs-needs without code generation': [
    'nestjs-needs',
    ['--disallow-code-generation-from-strings'],
  ],
  'straight-line': ['straight-line'],
});
