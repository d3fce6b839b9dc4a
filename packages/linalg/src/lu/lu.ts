import { workReals } from '../slab.js';
import { type DenseBlock, eliminateDense } from './dense-phase.js';
import { Factors, type Triplets } from './factors.js';
import { SparseElimination } from './sparse-phase.js';

/** A matrix with at most this many places is eliminated as a dense one. */
const SMALL_AREA = 40 * 40;
/** The dense elimination does a multiplication about this many times faster than the sparse one. */
const DENSE_SPEEDUP = 4;
/** `onWork` hears of the work in parcels of about this many multiplications. */
const WORK_PARCEL = 1e6;

export interface LuOptions {
  /** What is left counts as zero once no entry is over this. Scale the matrix to entries near 1. Default 1e-11. */
  readonly tolerance?: number;
  /** Told of the multiplications since its last call. It may throw, to end the factorization. */
  readonly onWork?: (multiplications: number) => void;
}

/**
 * A sparse LU factorization that reveals the rank, for a matrix of any shape. The pivots pick a largest nonsingular
 * submatrix, and the solves use that alone: they are exact for consistent systems, with the spare unknowns at zero.
 */
export class Lu {
  readonly rows: number;
  readonly cols: number;
  private readonly factors = new Factors();

  constructor(matrix: Triplets, { tolerance = 1e-11, onWork }: LuOptions = {}) {
    this.rows = matrix.rows;
    this.cols = matrix.cols;
    if (matrix.rows * matrix.cols <= SMALL_AREA) {
      eliminateDense(denseBlock(matrix), tolerance, this.factors);
      return;
    }
    const sparse = new SparseElimination(matrix, tolerance, this.factors);
    while (sparse.step()) {
      if (sparse.work < WORK_PARCEL) continue;
      onWork?.(sparse.work);
      sparse.work = 0;
    }
    const rest = sparse.rest();
    const depth = rest ? Math.min(rest.rowIds.length, rest.columnIds.length) : 0;
    onWork?.(sparse.work + matrix.v.length + (depth * (rest?.entries.length ?? 0)) / 3 / DENSE_SPEEDUP);
    if (rest) eliminateDense(rest, tolerance, this.factors);
  }

  get rank(): number {
    return this.factors.pivot.length;
  }

  /** The columns without a pivot. Each gives one vector of a basis of the null space. */
  spareColumns(): number[] {
    return complement(this.factors.column, this.cols);
  }

  /** The rows without a pivot: they depend on the others. */
  spareRows(): number[] {
    return complement(this.factors.row, this.rows);
  }

  /** Solves M·x = rhs into `x`. It overwrites `rhs`, and leaves there the residuals of the spare rows. */
  solve(rhs: Float64Array, x: Float64Array): void {
    const { row, lowerStart, lowerIndex, lower } = this.factors;
    for (let k = 0; k < row.length; k++) {
      const value = rhs[row[k]];
      if (value === 0) continue;
      for (let p = lowerStart[k], end = lowerStart[k + 1]; p < end; p++) rhs[lowerIndex[p]] -= lower[p] * value;
    }
    x.fill(0);
    this.substituteBack(x, rhs);
  }

  /** Solves Mᵀ·y = rhs into `y`, and overwrites `rhs`. */
  solveTransposed(rhs: Float64Array, y: Float64Array): void {
    const { row, column, pivot, lowerStart, lowerIndex, lower, upperStart, upperIndex, upper } = this.factors;
    y.fill(0);
    for (let k = 0; k < row.length; k++) {
      if (rhs[column[k]] === 0) continue;
      const value = rhs[column[k]] / pivot[k];
      y[row[k]] = value;
      for (let p = upperStart[k], end = upperStart[k + 1]; p < end; p++) rhs[upperIndex[p]] -= upper[p] * value;
    }
    for (let k = row.length - 1; k >= 0; k--) {
      let sum = y[row[k]];
      for (let p = lowerStart[k], end = lowerStart[k + 1]; p < end; p++) sum -= lower[p] * y[lowerIndex[p]];
      y[row[k]] = sum;
    }
  }

  /** Given x's entries in the spare columns, fills in the others so that M·x = 0. */
  completeNullVector(x: Float64Array): void {
    this.substituteBack(x, undefined);
  }

  private substituteBack(x: Float64Array, rhs: Float64Array | undefined): void {
    const { row, column, pivot, upperStart, upperIndex, upper } = this.factors;
    for (let k = row.length - 1; k >= 0; k--) {
      let sum = rhs ? rhs[row[k]] : 0;
      for (let p = upperStart[k], end = upperStart[k + 1]; p < end; p++) sum -= upper[p] * x[upperIndex[p]];
      x[column[k]] = sum / pivot[k];
    }
  }
}

function denseBlock({ rows, cols, i, j, v }: Triplets): DenseBlock {
  const entries = workReals(rows * cols);
  for (let p = 0; p < v.length; p++) entries[i[p] * cols + j[p]] = v[p];
  return { rowIds: complement([], rows), columnIds: complement([], cols), entries };
}

function complement(used: readonly number[], size: number): number[] {
  const rest: number[] = [];
  if (used.length === size) return rest;
  const taken = new Set(used);
  for (let k = 0; k < size; k++) if (!taken.has(k)) rest.push(k);
  return rest;
}
