export * from './core.js';
export * from './nest/errors/public.js';
export * from './nest/needs/public.js';
