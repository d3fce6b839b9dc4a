import { maxNorm, workReals } from '@conepath/linalg';
import type { Effort } from '../effort.js';
import { LARGEST_ZERO_PIVOT, ROUNDING, SOLVED_RESIDUAL, ZERO_PIVOT } from '../tolerances.js';
import { Face } from './face.js';
import { Jacobian } from './jacobian.js';
import { copyVector, type FacePoint } from './point.js';

const MAX_FACTORIZATIONS = 40;
/** A step that leaves more than this share of the residual has failed. A double root leaves a quarter. */
const PROGRESS = 0.7;
/** A factorization is used again while its steps leave at most this share. */
const CHORD_PROGRESS = 0.05;
/** So many steps may go uphill, as the first from a poor start often does. */
const UPHILL_STEPS = 2;

export interface Refinement {
  readonly solved: boolean;
  readonly residual: number;
  /** An estimate of the point's distance from the solution. */
  readonly error: number;
  /** Whether Newton's method left out some equations as dependent. */
  readonly isDeficient: boolean;
}

/** The largest residual of a point's face system. It brings the entries that follow from the unknowns up to date. */
export function residualOf(face: Face, w: Float64Array, residual: Float64Array = workReals(face.equations)): number {
  face.evaluate([w], 0, residual);
  return maxNorm(residual);
}

/** Newton steps with one Jacobian for as long as they pay. Returns the residual that is left. */
export function chordSteps(jacobian: Jacobian, w: Float64Array): number {
  const residual = workReals(jacobian.face.equations);
  const kept = workReals(w.length);
  let size = residualOf(jacobian.face, w, residual);
  while (size > ROUNDING) {
    kept.set(w);
    jacobian.correct(residual, w);
    const next = residualOf(jacobian.face, w, residual);
    if (!(next < size)) {
      w.set(kept);
      break;
    }
    const share = next / size;
    size = next;
    if (share > CHORD_PROGRESS) break;
  }
  return size;
}

/**
 * Solves a point's face system in place, by Newton's method on a largest nonsingular subsystem. Near a solution that is
 * not unique, the pivots that will vanish are about as large as the residual, so smaller ones count as zero.
 */
export function refine(point: FacePoint, effort: Effort): Refinement {
  const { w } = point;
  const face = new Face(point.block, point.labels);
  const residual = workReals(face.equations);
  const best = { w: copyVector(w), size: residualOf(face, w, residual), error: 0 };
  best.w.set(w);
  let size = best.size;
  let ceiling = LARGEST_ZERO_PIVOT;
  let uphill = 0;
  let isDeficient = false;
  for (let count = 0; count < MAX_FACTORIZATIONS && Number.isFinite(size); count++) {
    const tolerance = Math.max(ZERO_PIVOT, Math.min(size, ceiling));
    const jacobian = new Jacobian(face, w, effort, tolerance);
    const noise = Math.max(maxNorm(jacobian.noise(0)), ROUNDING);
    const before = copyVector(w);
    isDeficient = jacobian.isDeficient;
    residualOf(face, w, residual);
    jacobian.correct(residual, w);
    const first = residualOf(face, w, residual);
    const isFast = first <= CHORD_PROGRESS * size;
    size = isFast ? chordSteps(jacobian, w) : first;
    if (size < PROGRESS * best.size) {
      // Slow steps mean a multiple root, which lies about one more step away.
      const error = isFast ? noise * Math.max(1, size / ROUNDING) : Math.max(noise, distance(before, w));
      best.w.set(w);
      Object.assign(best, { size, error });
      if (size <= 4 * ROUNDING) break;
    } else if (best.size <= SOLVED_RESIDUAL) {
      best.error = Math.max(best.error, noise * Math.max(1, best.size / ROUNDING));
      break;
    } else if (tolerance > ZERO_PIVOT && jacobian.nullity > 0) {
      ceiling = tolerance / 1000;
      w.set(best.w);
      size = best.size;
    } else if (++uphill > UPHILL_STEPS || distance(before, w) <= SOLVED_RESIDUAL) break;
  }
  w.set(best.w);
  return { solved: best.size <= SOLVED_RESIDUAL, residual: best.size, error: best.error, isDeficient };
}

function distance(one: Float64Array, other: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < one.length; k++) largest = Math.max(largest, Math.abs(one[k] - other[k]));
  return largest;
}
