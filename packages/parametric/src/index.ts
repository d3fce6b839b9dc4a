export type * from './path.js';
export { ranging } from './ranging/ranging.js';
export type * from './ranging/types.js';
export { sweep } from './sweep.js';
