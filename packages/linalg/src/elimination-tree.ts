import { workInts } from './slab.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** The lower triangle of a reordered symmetric matrix, by rows. Columns within a row are in no order. */
export interface LowerRows {
  readonly size: number;
  readonly start: Int32Array;
  readonly column: Int32Array;
  /** Where each entry is in the original matrix. */
  readonly source: Int32Array;
}

export interface EliminationTree {
  /** The first row below the diagonal in each column of L, or −1. */
  readonly parent: Int32Array;
  /** The number of entries below the diagonal in each column of L. */
  readonly below: Int32Array;
}

export function lowerRows(matrix: SparseMatrix, order: ArrayLike<number>): LowerRows {
  const { cols: size, start: from, index } = matrix;
  const rank = invert(order, size);
  const start = workInts(size + 1);
  for (let j = 0; j < size; j++) {
    const own = rank[j];
    for (let p = from[j], end = from[j + 1]; p < end; p++) start[Math.max(rank[index[p]], own)]++;
  }
  for (let k = 0; k < size; k++) start[k + 1] += start[k];
  const column = workInts(from[size]);
  const source = workInts(from[size]);
  for (let j = size - 1; j >= 0; j--) {
    const own = rank[j];
    for (let p = from[j], end = from[j + 1]; p < end; p++) {
      const other = rank[index[p]];
      const q = --start[Math.max(other, own)];
      column[q] = Math.min(other, own);
      source[q] = p;
    }
  }
  return { size, start, column, source };
}

function invert(order: ArrayLike<number>, size: number): Int32Array {
  if (order.length !== size) throw new RangeError(`the ordering has ${order.length} entries, not ${size}`);
  const rank = workInts(size).fill(-1);
  for (let k = 0; k < size; k++) {
    if (rank[order[k]] !== -1) throw new RangeError(`the ordering is no permutation: entry ${k} is ${order[k]}`);
    rank[order[k]] = k;
  }
  return rank;
}

/** Row k of L is the part of the tree that the matrix's row k reaches. Throws once L has more than `limit` entries. */
export function eliminationTree({ size, start, column }: LowerRows, limit: number): EliminationTree {
  const parent = workInts(size).fill(-1);
  const below = workInts(size);
  const seen = workInts(size);
  let entries = 0;
  for (let k = 0; k < size; k++) {
    seen[k] = k;
    for (let p = start[k], end = start[k + 1]; p < end; p++) {
      for (let j = column[p]; seen[j] !== k; j = parent[j]) {
        seen[j] = k;
        below[j]++;
        entries++;
        if (parent[j] < 0) parent[j] = k;
      }
    }
    if (entries > limit) throw new FactorSizeError();
  }
  return { parent, below };
}

/** The factor of a matrix would not fit in the memory that the kernels can address. */
export class FactorSizeError extends RangeError {
  override readonly name = 'FactorSizeError';

  constructor() {
    super('the factorization would need more than 2 GB');
  }
}
