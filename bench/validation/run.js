import { printOverFastestPeer } from './table.js';
import { PEERS } from './work.js';

await printOverFastestPeer('Validation', 'validation', PEERS, {
  'nestjs-needs without code generation': [
    'nestjs-needs',
    ['--disallow-code-generation-from-strings'],
  ],
  'straight-line': ['straight-line'],
});
