import type { Effort } from '../effort.js';

/** In place of the size of a vector that is in the basis already. */
const TAKEN = -1;

/** Vectors of a subspace, in which each has a coordinate of its own: it is 1 there, and all the others are 0. */
export interface Basis {
  readonly vectors: Float64Array[];
  readonly pivots: number[];
}

/**
 * Gauss–Jordan elimination on some coordinates, with complete pivoting, in place. `rest` spans the part of the subspace
 * in which those coordinates vanish.
 */
export function reduceOn(
  vectors: readonly Float64Array[],
  coordinates: readonly number[],
  tolerance: number,
  effort: Effort,
): Basis & { readonly rest: Float64Array[] } {
  // A step changes few vectors of a sparse basis, and only their largest entries are sought again.
  const peaks = vectors.map((vector) => peakOf(vector, coordinates));
  const sizes = Float64Array.from(vectors, (vector, k) => Math.abs(vector[peaks[k]] ?? 0));
  const basis: Basis = { vectors: [], pivots: [] };
  for (;;) {
    let [best, size] = [-1, tolerance];
    for (let k = 0; k < sizes.length; k++) {
      if (!(sizes[k] > size)) continue;
      best = k;
      size = sizes[k];
    }
    if (best < 0) break;
    sizes[best] = TAKEN;
    basis.vectors.push(vectors[best]);
    basis.pivots.push(peaks[best]);
    const changed = exchange(vectors, vectors[best], peaks[best]);
    effort.spendDense(vectors.length + changed.length * vectors[best].length);
    for (const k of changed) {
      if (sizes[k] === TAKEN) continue;
      peaks[k] = peakOf(vectors[k], coordinates);
      sizes[k] = Math.abs(vectors[k][peaks[k]]);
    }
  }
  const rest = vectors.filter((_, k) => sizes[k] !== TAKEN);
  for (const vector of rest) for (const i of coordinates) vector[i] = 0;
  return { ...basis, rest };
}

/** The first of the coordinates at which a vector is largest. */
function peakOf(vector: Float64Array, coordinates: readonly number[]): number {
  let peak = coordinates[0];
  let size = 0;
  for (let k = 0; k < coordinates.length; k++) {
    const entry = Math.abs(vector[coordinates[k]]);
    if (!(entry > size)) continue;
    peak = coordinates[k];
    size = entry;
  }
  return peak;
}

/** Makes coordinate i the chosen vector's own. Returns the places of the other vectors that this changed. */
export function exchange(vectors: readonly Float64Array[], chosen: Float64Array, i: number): number[] {
  const pivot = chosen[i];
  const support: number[] = [];
  for (let k = 0; k < chosen.length; k++) {
    if (chosen[k] === 0) continue;
    chosen[k] /= pivot;
    support.push(k);
  }
  const changed: number[] = [];
  for (let place = 0; place < vectors.length; place++) {
    const vector = vectors[place];
    const factor = vector[i];
    if (factor === 0 || vector === chosen) continue;
    for (const k of support) vector[k] -= factor * chosen[k];
    changed.push(place);
  }
  return changed;
}
