import { addMultiple, maxNorm, workReals } from '@conepath/linalg';
import type { Effort } from '../effort.js';
import { type Basis, exchange } from './basis.js';

const PIVOTS_PER_COORDINATE = 50;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface NonnegativeSupport {
  /** The coordinates that can be positive. */
  readonly positive: number[];
  /** A vector of the subspace that is positive on those, and zero on the other coordinates. */
  readonly vector: Float64Array | undefined;
}

/**
 * The largest support among the vectors of a subspace that are nonnegative on some coordinates (Tucker's partition).
 * The simplex method maximizes their sum from a perturbed apex. A ray settles its support, which is then set free; an
 * optimum shows that all the rest is zero. It overwrites the basis, and gives nothing if rounding makes it cycle.
 */
export function nonnegativeSupport(
  basis: Basis,
  coordinates: readonly number[],
  tolerance: number,
  effort: Effort,
): NonnegativeSupport | undefined {
  const vectors = [...basis.vectors];
  const positive: number[] = [];
  if (vectors.length === 0) return { positive, vector: undefined };
  let open = [...coordinates];
  let total: Float64Array | undefined;
  const apex = workReals(vectors[0].length);
  for (const i of open) apex[i] = 1 + (((i + 1) * GOLDEN) % 1);
  for (const i of basis.pivots) apex[i] = 0;
  for (let count = 0; count <= PIVOTS_PER_COORDINATE * coordinates.length; count++) {
    effort.check();
    const entering = steepest(vectors, open, tolerance);
    if (entering < 0) return { positive, vector: total };
    const ray = vectors[entering];
    const leaving = firstToVanish(apex, ray, open, tolerance);
    if (leaving >= 0) {
      addMultiple(apex, Math.max(0, apex[leaving]) / -ray[leaving], ray);
      apex[leaving] = 0;
      exchange(vectors, ray, leaving);
      continue;
    }
    vectors.splice(entering, 1);
    for (const i of open) if (ray[i] <= tolerance) ray[i] = 0;
    total = total ? outweigh(ray, total, positive) : ray;
    for (const i of open) if (ray[i] > 0) positive.push(i);
    open = open.filter((i) => ray[i] === 0);
  }
  return undefined;
}

function steepest(vectors: readonly Float64Array[], open: readonly number[], tolerance: number): number {
  let [best, bestRate] = [-1, tolerance];
  for (let k = 0; k < vectors.length; k++) {
    const vector = vectors[k];
    let gain = 0;
    let square = 0;
    let falls = false;
    for (const i of open) {
      const entry = vector[i];
      if (Math.abs(entry) <= tolerance) continue;
      gain += entry;
      square += entry * entry;
      falls ||= entry < 0;
    }
    if (!falls) return k;
    if (gain / Math.sqrt(square) > bestRate) [best, bestRate] = [k, gain / Math.sqrt(square)];
  }
  return best;
}

function firstToVanish(apex: Float64Array, ray: Float64Array, open: readonly number[], tolerance: number): number {
  let first = -1;
  for (const i of open)
    if (ray[i] < -tolerance && (first < 0 || apex[i] / -ray[i] < apex[first] / -ray[first])) first = i;
  return first;
}

/** The total with as much of a new ray as keeps it positive where it was. */
function outweigh(ray: Float64Array, total: Float64Array, positive: readonly number[]): Float64Array {
  let factor = maxNorm(total) / maxNorm(ray);
  for (const i of positive) if (ray[i] < 0) factor = Math.min(factor, total[i] / -ray[i] / 2);
  addMultiple(total, factor, ray);
  return total;
}
