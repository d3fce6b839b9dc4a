import type { Section } from '../section.js';
import { peakMemory, timeGrowth } from './growth.js';
import { threadedRanging, wholeRanging } from './ranging.js';
import { linearSolve } from './simplex.js';
import { oneSolve, reading, readingGrowth } from './solve.js';
import { exactCommand, sweepCommand } from './start-up.js';
import { efficientFrontier, evaluation, groupSweep, linearSweep, oneConeSweep, sumSweep } from './sweep.js';

/** In the order of the table. */
export const SECTIONS: readonly Section[] = [
  oneConeSweep,
  sumSweep,
  groupSweep,
  oneSolve,
  efficientFrontier,
  linearSweep,
  wholeRanging,
  threadedRanging,
  evaluation,
  timeGrowth,
  peakMemory,
  sweepCommand,
  exactCommand,
  reading,
  readingGrowth,
  linearSolve,
];
