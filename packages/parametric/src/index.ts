export { exact } from './exact/exact.js';
export { provePartition } from './exact/prove-partition.js';
export type {
  ExactDomain,
  ExactNumber,
  ExactOptions,
  ExactPath,
  ExactPiece,
  ExactTransition,
  Proof,
} from './exact/result.js';
export { type InvariancyInterval, type InvariancyOptions, invariancyInterval } from './invariancy-interval.js';
export { type Classification, type ClassifyOptions, classify } from './paper/classify.js';
export type { Connectivity } from './paper/connectivity.js';
export type { DerivativeTest } from './paper/derivative-test.js';
export { type IntervalOptions, type IntervalResult, interval } from './paper/interval.js';
export type { PaperProblemName } from './paper/problems.js';
export { type PaperFigures, type PaperResults, type PaperTable, reproducePaper } from './paper/reproduce.js';
export type { RunOptions } from './paper/start.js';
export type { Iterate, WalkEnd } from './paper/walk.js';
export type * from './path.js';
export { ranging } from './ranging/ranging.js';
export type * from './ranging/types.js';
export { sweep } from './sweep.js';
export { type Disagreement, type Verification, type VerifyOptions, verify } from './verify.js';
