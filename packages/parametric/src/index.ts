export type * from './path.js';
export type * from './ranging/types.js';
