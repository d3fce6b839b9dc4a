import { addMultiple } from '@conepath/linalg';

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
): Basis & { readonly rest: Float64Array[] } {
  const rest = [...vectors];
  const basis: Basis = { vectors: [], pivots: [] };
  for (;;) {
    let [best, pivot, size] = [-1, -1, tolerance];
    for (let k = 0; k < rest.length; k++) {
      const vector = rest[k];
      for (const i of coordinates) {
        if (!(Math.abs(vector[i]) > size)) continue;
        best = k;
        pivot = i;
        size = Math.abs(vector[i]);
      }
    }
    if (best < 0) break;
    exchange(vectors, rest[best], pivot);
    basis.vectors.push(...rest.splice(best, 1));
    basis.pivots.push(pivot);
  }
  for (const vector of rest) for (const i of coordinates) vector[i] = 0;
  return { ...basis, rest };
}

/** Makes coordinate i the chosen vector's own. */
export function exchange(vectors: readonly Float64Array[], chosen: Float64Array, i: number): void {
  const pivot = chosen[i];
  for (let k = 0; k < chosen.length; k++) chosen[k] /= pivot;
  for (const vector of vectors) if (vector !== chosen && vector[i] !== 0) addMultiple(vector, -vector[i], chosen);
}
