import { workInts, workReals } from '../slab.js';
import { type DenseBlock, eliminateDense } from './dense-phase.js';
import { Factors, type Triplets } from './factors.js';
import { SparseElimination } from './sparse-phase.js';

/** A matrix with at most this many places is eliminated as a dense one. */
const SMALL_AREA = 40 * 40;
/** The unit of work is a visit to an entry of a sparse row. Storing an entry takes more, and a dense update less. */
const WORK = { stored: 10, dense: 1 / 8 };
/** `onWork` hears of the work in parcels of about this size. */
const WORK_PARCEL = 1e6;

export interface LuOptions {
  /** What is left counts as zero once no entry is over this. Scale the matrix to entries near 1. Default 1e-11. */
  readonly tolerance?: number;
  /** Told of the work since its last call, in entries visited. It may throw, to end the factorization. */
  readonly onWork?: (work: number) => void;
}

/**
 * A sparse LU factorization that reveals the rank, for a matrix of any shape. The pivots pick a largest nonsingular
 * submatrix, and the solves use that alone: they are exact for consistent systems, with the spare unknowns at zero.
 */
export class Lu {
  readonly rows: number;
  readonly cols: number;
  private readonly factors: Factors;

  constructor(matrix: Triplets<ArrayLike<number>>, { tolerance = 1e-11, onWork }: LuOptions = {}) {
    this.rows = matrix.rows;
    this.cols = matrix.cols;
    const isSmall = matrix.rows * matrix.cols <= SMALL_AREA;
    const steps = Math.min(matrix.rows, matrix.cols);
    const fullTriangle = steps * (Math.max(matrix.rows, matrix.cols) - (steps + 1) / 2);
    this.factors = new Factors(steps, isSmall ? fullTriangle : matrix.v.length);
    if (isSmall) {
      eliminateDense(denseBlock(matrix), tolerance, this.factors);
      return;
    }
    const sparse = new SparseElimination(matrix, tolerance, this.factors);
    const { active } = sparse;
    while (sparse.step()) {
      if (active.work < WORK_PARCEL) continue;
      onWork?.(active.work);
      active.work = 0;
    }
    const { lower, upper } = this.factors;
    const { liveRows, liveColumns, entries } = active;
    const denseWork = sparse.hasPivot ? (Math.min(liveRows, liveColumns) * liveRows * liveColumns) / 3 : 0;
    onWork?.(active.work + WORK.stored * (lower.size + upper.size + entries) + WORK.dense * denseWork);
    if (sparse.hasPivot) eliminateDense(sparse.rest(), tolerance, this.factors);
  }

  get rank(): number {
    return this.factors.rank;
  }

  /** The columns without a pivot. Each gives one vector of a basis of the null space. */
  spareColumns(): number[] {
    return complement(this.factors.column, this.rank, this.cols);
  }

  /** The rows without a pivot: they depend on the others. */
  spareRows(): number[] {
    return complement(this.factors.row, this.rank, this.rows);
  }

  /** Solves M·x = rhs into `x`. It overwrites `rhs`, and leaves there the residuals of the spare rows. */
  solve(rhs: Float64Array, x: Float64Array): void {
    const { rank, row } = this.factors;
    const { start: lowerStart, index: lowerIndex, value: lower } = this.factors.lower;
    for (let k = 0; k < rank; k++) {
      const value = rhs[row[k]];
      if (value === 0) continue;
      for (let p = lowerStart[k], end = lowerStart[k + 1]; p < end; p++) rhs[lowerIndex[p]] -= lower[p] * value;
    }
    x.fill(0);
    this.substituteBack(x, rhs);
  }

  /** Solves Mᵀ·y = rhs into `y`, and overwrites `rhs`. */
  solveTransposed(rhs: Float64Array, y: Float64Array): void {
    const { rank, row, column, pivot } = this.factors;
    const { start: lowerStart, index: lowerIndex, value: lower } = this.factors.lower;
    const { start: upperStart, index: upperIndex, value: upper } = this.factors.upper;
    y.fill(0);
    for (let k = 0; k < rank; k++) {
      if (rhs[column[k]] === 0) continue;
      const value = rhs[column[k]] / pivot[k];
      y[row[k]] = value;
      for (let p = upperStart[k], end = upperStart[k + 1]; p < end; p++) rhs[upperIndex[p]] -= upper[p] * value;
    }
    for (let k = rank - 1; k >= 0; k--) {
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
    const { rank, row, column, pivot } = this.factors;
    const { start: upperStart, index: upperIndex, value: upper } = this.factors.upper;
    for (let k = rank - 1; k >= 0; k--) {
      let sum = rhs ? rhs[row[k]] : 0;
      for (let p = upperStart[k], end = upperStart[k + 1]; p < end; p++) sum -= upper[p] * x[upperIndex[p]];
      x[column[k]] = sum / pivot[k];
    }
  }
}

function denseBlock({ rows, cols, i, j, v }: Triplets<ArrayLike<number>>): DenseBlock {
  const entries = workReals(rows * cols);
  for (let p = 0; p < v.length; p++) entries[i[p] * cols + j[p]] = v[p];
  return { rowIds: firstIntegers(rows), columnIds: firstIntegers(cols), entries };
}

function firstIntegers(count: number): Int32Array {
  const integers = workInts(count);
  for (let k = 0; k < count; k++) integers[k] = k;
  return integers;
}

/** The integers under `size` that are not among the first `count` of `used`. */
function complement(used: Int32Array, count: number, size: number): number[] {
  const rest: number[] = [];
  if (count === size) return rest;
  const isUsed = workInts(size);
  for (let k = 0; k < count; k++) isUsed[used[k]] = 1;
  for (let k = 0; k < size; k++) if (!isUsed[k]) rest.push(k);
  return rest;
}
