export * from './errors/public.js';
export * from './scheme/public.js';
