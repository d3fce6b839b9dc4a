export { eliminateDense } from './dense-lu';
export { solveExtended } from './extended';
export { factor } from './factor';
export { solve, solvePair } from './solve';
