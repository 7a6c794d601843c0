export * from './bounds.ts';
export type * from './model.ts';
export type * from './result.ts';
