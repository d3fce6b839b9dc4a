export type { KnownProblem } from './answer.js';
export type { DenseProblem } from './dense.js';
export { integerProblem, type PlantedProblem, plantedProblem } from './integer-problem.js';
export { knownProblem } from './known-problem.js';
export { Random } from './random.js';
export { families, runTrial } from './trial.js';
