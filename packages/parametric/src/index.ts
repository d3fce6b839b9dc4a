export type * from './path.js';
