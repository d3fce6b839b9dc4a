import type { Block } from './blocks/block.js';
import type { Effort } from './effort.js';
import { sameLabels } from './face/labels.js';
import { refine } from './face/newton.js';
import { type Parameter, rescale } from './face/point.js';
import { optimalPair, type PairOutcome } from './optimal-pair.js';
import { grow } from './optimal-set/grow.js';
import { accept, type Settled } from './settle.js';
import { directionTolerance, SOLVED_RESIDUAL } from './tolerances.js';

/** A maximally complementary solution of a block at a parameter: its labels are the optimal partition. */
export function optimum(block: Block, parameter: Parameter, effort: Effort): PairOutcome {
  return optimalPair(block, parameter, effort, (settled) => maximal(settled, effort));
}

/** Grows a pair and polishes the result. If that fails, the direction was flat only roughly, and stricter ones are tried. */
export function maximal(settled: Settled, effort: Effort): Settled | undefined {
  for (const tolerance of [directionTolerance(settled.error), 10 * Math.max(SOLVED_RESIDUAL, settled.error)]) {
    const point = grow(settled.point, tolerance, effort);
    if (!point) return undefined;
    if (sameLabels(point.labels, settled.point.labels)) return settled;
    rescale(point);
    const grown = accept(point, refine(point, effort));
    if (grown) return grown;
  }
  return undefined;
}
