export { MAX_PROBLEM_BYTES } from './bytes/limits.js';
export { type ProblemFormat, problemFormat } from './problem-format.js';
export { type ReadProblemOptions, type ReadProblemResult, readDirection, readProblem } from './read-problem.js';
export { readSpellings } from './read-spellings.js';
export { type WriteProblemOptions, writeProblem } from './write-problem.js';
export type { WrittenProblem } from './writing.js';
