import { type SparseMatrix, transpose, workReals } from '@conepath/linalg';
import type { Side } from '@conepath/partition/internal';
import type { Basis } from './basis.js';

/**
 * The two sides of a linear program, as a basis expresses them. Every vector has one entry for each column of [A I].
 * A primal vector stands for itself plus the null space of [A I], so (0, b) stands for all solutions of Ax = b. A dual
 * one stands for itself plus the row space, so (c, 0) stands for all (c − Aᵀy, −y). The primal side *holds* the basic
 * variables and the dual side holds the others: the two are mirror images, and all that is built on this serves both.
 */
export class Dictionary {
  /** The length of the vectors. */
  readonly size: number;
  /** The variables from `first` to before `end` are those that must not be negative. */
  readonly first: number;
  readonly end: number;
  private readonly byRow: SparseMatrix;
  private readonly rhs: Float64Array;
  private readonly solution: Float64Array;

  constructor(
    private readonly A: SparseMatrix,
    free: number,
    readonly basis: Basis,
  ) {
    this.size = A.cols + A.rows;
    this.first = free;
    this.end = A.cols;
    this.byRow = transpose(A);
    this.rhs = workReals(A.rows);
    this.solution = workReals(A.rows);
  }

  vector(): Float64Array {
    return workReals(this.size);
  }

  sideOf(variable: number): Side {
    return this.basis.placeOf[variable] >= 0 ? 'primal' : 'dual';
  }

  /** Whether optimality asks anything of a variable on a side. It asks nothing of a free x, or of y. */
  isBound(side: Side, variable: number): boolean {
    return side === 'primal' ? variable >= this.first : variable < this.end;
  }

  /**
   * Replaces a vector by the one that stands for the same and is zero on the variables that the side does not hold.
   * A dual vector keeps its residuals there, so that it can be reduced once more; `dropResiduals` clears them.
   */
  reduce(side: Side, v: Float64Array): void {
    if (side === 'primal') this.reducePrimal(v);
    else this.reduceDual(v);
  }

  dropResiduals(side: Side, v: Float64Array): void {
    const { members } = this.basis;
    if (side === 'dual') for (let i = 0; i < members.length; i++) v[members[i]] = 0;
  }

  /** Adds to `terms` the size of the terms of each equation at `v`: a row's at its artificial, a column's at itself. */
  addTerms(side: Side, v: Float64Array, terms: Float64Array): void {
    const { start, index, value, cols } = side === 'primal' ? this.A : this.byRow;
    const from = side === 'primal' ? 0 : this.end;
    const to = this.end - from;
    for (let k = 0; k < cols; k++) {
      const size = Math.abs(v[from + k]);
      if (size === 0) continue;
      for (let p = start[k], end = start[k + 1]; p < end; p++) terms[to + index[p]] += Math.abs(value[p]) * size;
    }
  }

  /** The largest residual of the equations, for a vector that should stand for the same as `data`. */
  residual(side: Side, data: Float64Array, v: Float64Array, work: Float64Array): number {
    const { start, index, value, cols } = this.A;
    let largest = 0;
    if (side === 'primal') {
      for (let j = 0; j < v.length; j++) work[j] = data[j] - v[j];
      for (const entry of this.multiply(work)) largest = Math.max(largest, Math.abs(entry));
      return largest;
    }
    for (let j = 0; j < cols; j++) {
      let sum = data[j] - v[j];
      for (let p = start[j], end = start[j + 1]; p < end; p++) sum += value[p] * v[cols + index[p]];
      largest = Math.max(largest, Math.abs(sum));
    }
    return largest;
  }

  private multiply(v: Float64Array): Float64Array {
    const { rhs } = this;
    const { start, index, value, cols } = this.A;
    for (let i = 0; i < rhs.length; i++) rhs[i] = v[cols + i];
    for (let j = 0; j < cols; j++) {
      const entry = v[j];
      if (entry === 0) continue;
      for (let p = start[j], end = start[j + 1]; p < end; p++) rhs[index[p]] += value[p] * entry;
    }
    return rhs;
  }

  private reducePrimal(v: Float64Array): void {
    const { basis, solution } = this;
    const { members } = basis;
    basis.solve(this.multiply(v), solution);
    v.fill(0);
    for (let i = 0; i < members.length; i++) v[members[i]] = solution[i];
  }

  private reduceDual(v: Float64Array): void {
    const { basis, rhs, solution, end } = this;
    const { members } = basis;
    const { start, index, value } = this.byRow;
    for (let i = 0; i < members.length; i++) rhs[i] = v[members[i]];
    basis.solveTransposed(rhs, solution);
    for (let i = 0; i < members.length; i++) {
      const y = solution[i];
      if (y === 0) continue;
      v[end + i] -= y;
      for (let p = start[i], last = start[i + 1]; p < last; p++) v[index[p]] -= value[p] * y;
    }
  }
}
