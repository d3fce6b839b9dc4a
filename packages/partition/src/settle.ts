import { isLinear } from './blocks/block.js';
import type { Effort } from './effort.js';
import { BOUNDARY, INTERIOR, placeOf, sameLabels, ZERO } from './face/labels.js';
import { type Refinement, refine } from './face/newton.js';
import {
  copyPoint,
  type FacePoint,
  labelBySigns,
  layoutOf,
  leastMargin,
  rescale,
  setPlace,
  smallestMargin,
} from './face/point.js';
import { slide } from './optimal-set/slide.js';
import {
  ATTAINED_SIZE,
  LARGEST_ERROR,
  LARGEST_SOLUTION,
  LARGEST_ZERO_PIVOT,
  ROUNDING,
  SURE_MARGIN,
  ZERO_MARGINS,
} from './tolerances.js';

const MAX_RELABELLINGS = 6;
const MAX_SLIDES = 12;

/** An optimal pair to full precision, with exact zeros and surely positive margins. */
export interface Settled extends Pick<Refinement, 'residual' | 'error'> {
  readonly point: FacePoint;
}

/**
 * Finds the labels of an optimal pair near an estimate. A small margin is first tried as an exact zero, which stands
 * only if the system with that extra equation can still be solved. The labels are the pair's own, and maybe not maximal.
 */
export function settle(estimate: FacePoint, effort: Effort): Settled | undefined {
  const signed = copyPoint(estimate);
  const outcome = settleBySigns(signed, effort);
  const plain = accept(signed, outcome);
  if (plain && smallestMargin(signed) > Math.max(SURE_MARGIN ** 3 * plain.error, ZERO_MARGINS[2])) return plain;
  const start = outcome.solved && smallestMargin(signed) > -ZERO_MARGINS[2] ? signed : estimate;
  let tried = start.labels;
  for (const threshold of ZERO_MARGINS) {
    const point = copyPoint(start);
    zeroMargins(point, threshold);
    if (sameLabels(point.labels, tried) || sameLabels(point.labels, start.labels)) continue;
    tried = point.labels.slice();
    const settled = accept(point, refine(point, effort));
    if (settled) return settled;
  }
  return plain ?? settleBySliding(signed, outcome, effort);
}

function settleBySliding(point: FacePoint, first: Refinement, effort: Effort): Settled | undefined {
  let outcome = first;
  for (let round = 0; round < MAX_SLIDES && !outcome.solved && outcome.residual < LARGEST_ZERO_PIVOT; round++) {
    if (!(smallestMargin(point) > 0) || !slide(point, effort)) return undefined;
    outcome = settleBySigns(point, effort);
  }
  return accept(point, outcome);
}

function settleBySigns(point: FacePoint, effort: Effort): Refinement {
  for (let round = 0; ; round++) {
    const outcome = refine(point, effort);
    if (round === MAX_RELABELLINGS || smallestMargin(point) > -SURE_MARGIN * outcome.error) return outcome;
    labelBySigns(point);
  }
}

/** The point as a settled one, if its refinement leaves no doubt. */
export function accept(point: FacePoint, { solved, residual, error, isDeficient }: Refinement): Settled | undefined {
  if (!solved || !(error <= LARGEST_ERROR) || !(smallestMargin(point) > SURE_MARGIN * error)) return undefined;
  rescale(point);
  if (isDeficient && mayBeUnattained(point, residual)) return undefined;
  const scale = leastScale(point);
  return scale * LARGEST_SOLUTION > 1 && scale > SURE_MARGIN * error ? { point, residual, error } : undefined;
}

/** Whether a point is so large that its residual could be the trace of an optimum that is not attained. */
export function mayBeUnattained(point: FacePoint, residual: number): boolean {
  return leastScale(point) ** 2 < ATTAINED_SIZE * Math.max(residual, ROUNDING) && !isLinear(point.block);
}

function leastScale({ block, w }: FacePoint): number {
  const { tau, sigma } = layoutOf(block);
  return Math.min(w[tau], w[sigma]);
}

function zeroMargins(point: FacePoint, threshold: number): void {
  const { block, labels, w } = point;
  for (let cone = 0; cone < labels.length; cone++) {
    for (const side of ['primal', 'dual'] as const) {
      if (leastMargin(point, cone, side) >= threshold) continue;
      const head = w[block.heads[cone] + (side === 'primal' ? 0 : block.A.cols)];
      setPlace(point, cone, side, placeOf(labels[cone], side) === INTERIOR && head >= threshold ? BOUNDARY : ZERO);
    }
  }
}
