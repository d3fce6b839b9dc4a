export type * from './solution.js';
export { solve } from './solve.js';
