export { factor } from './factor';
export { solve, solvePair } from './solve';
