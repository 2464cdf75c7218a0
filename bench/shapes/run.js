import { printOverFastestPeer } from '../validation/table.js';

await printOverFastestPeer('Other shapes', 'shapes', ['arktype', 'sury', 'zod-compiled']);
