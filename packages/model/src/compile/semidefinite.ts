import { amd, type SparseMatrix } from '@conepath/linalg';
import type { SparseVector } from '../coefficients.js';
import { forEachEntry } from '../entries.js';
import { InputError } from '../input-error.js';
import { checkSize } from '../limits.js';

/**
 * With Q scaled to a unit diagonal: the least pivot that is taken, and the largest entry that may be left over.
 * The first pair suits a matrix that is exact to rounding. The second suits a singular one that was printed with about
 * ten digits, whose noise would make tiny pivots blow up.
 */
const TOLERANCES = [
  { pivot: 1e-13, remainder: 1e-12 },
  { pivot: 1e-9, remainder: 1e-8 },
];

/** An entry of the Schur complement that is this small is a zero that rounding missed. It would mislead the scaling. */
const NOISE = 1e-14;

/** A pivot is at least this share of the largest diagonal entry that is left, which bounds the growth of errors. */
const PIVOT_SHARE = 0.1;

/** The most multiplications that one factorization may take: a dense matrix of order 3,100. */
const WORK_LIMIT = 5e9;

/** Vectors l with Q = Σ l lᵀ, as many as Q has rank; `null` if the symmetric Q is not positive semidefinite. */
export function semidefiniteFactor(Q: SparseMatrix): SparseVector[] | null {
  const root = new Float64Array(Q.cols);
  forEachEntry(Q, (i, j, v) => {
    if (i === j) root[j] = Math.sqrt(v);
  });
  const isEmpty = (j: number) => Q.start[j] === Q.start[j + 1];
  if (root.some((r, j) => !(r > 0) && !isEmpty(j))) return null;
  const order = Array.from(amd(Q)).filter((j) => !isEmpty(j));
  for (const tolerance of TOLERANCES) {
    const factor = new PivotedCholesky(Q, root);
    const left = factor.eliminate(order, tolerance.pivot);
    if (left.every((j) => factor.isNegligible(j, tolerance.remainder))) return factor.unscaled();
  }
  return null;
}

/** A column of the factor. Its first `done` entries lie in rows that are done, which later pivots need not visit. */
interface Column {
  readonly index: Int32Array;
  readonly value: Float64Array;
  done: number;
}

function retire(column: Column, row: number): void {
  const { index, value, done } = column;
  const p = index.indexOf(row, done);
  [index[p], index[done], value[p], value[done]] = [index[done], row, value[done], value[p]];
  column.done++;
}

/** A left-looking Cholesky factorization of the scaled Q, which can take its pivots in any order. */
class PivotedCholesky {
  readonly #columns: Column[] = [];
  /** For each row of the factor, the columns that have an entry in it, and those entries. */
  readonly #rows: { index: number[]; value: number[] }[];
  /** The diagonal of the Schur complement. */
  readonly #diagonal: Float64Array;
  readonly #isDone: Uint8Array;
  readonly #sum: Float64Array;
  readonly #isTouched: Uint8Array;
  #work = 0;
  #entries = 0;

  constructor(
    private readonly Q: SparseMatrix,
    private readonly root: Float64Array,
  ) {
    this.#rows = Array.from(root, () => ({ index: [], value: [] }));
    this.#diagonal = new Float64Array(Q.cols).fill(1);
    this.#isDone = new Uint8Array(Q.cols);
    this.#sum = new Float64Array(Q.cols);
    this.#isTouched = new Uint8Array(Q.cols);
  }

  /** Takes pivots in `order`, putting the small ones off to later rounds. Returns those that stay under `least`. */
  eliminate(order: number[], least: number): number[] {
    let waiting = order;
    for (let threshold = PIVOT_SHARE; threshold > least / 2; threshold *= PIVOT_SHARE) {
      const later: number[] = [];
      for (const j of waiting) {
        if (this.#diagonal[j] >= threshold) this.#pivot(j);
        else later.push(j);
      }
      waiting = later;
    }
    return waiting;
  }

  isNegligible(j: number, tolerance: number): boolean {
    const { value } = this.#schurColumn(j);
    this.#isDone[j] = 1;
    return value.every((v) => Math.abs(v) <= tolerance);
  }

  unscaled(): SparseVector[] {
    return this.#columns.map(({ index, value }) => ({
      index: Array.from(index),
      value: Array.from(value, (v, p) => v * this.root[index[p]]),
    }));
  }

  #pivot(j: number): void {
    const { index, value } = this.#schurColumn(j);
    const pivot = Math.sqrt(this.#diagonal[j]);
    for (let p = 0; p < index.length; p++) {
      const i = index[p];
      value[p] = i === j ? pivot : value[p] / pivot;
      this.#diagonal[i] -= value[p] * value[p];
      this.#rows[i].index.push(this.#columns.length);
      this.#rows[i].value.push(value[p]);
    }
    const column = { index, value, done: 0 };
    retire(column, j);
    this.#columns.push(column);
    this.#isDone[j] = 1;
    this.#entries += index.length;
    checkSize('nonzeros', this.#entries, 'the factor of a quadratic term');
  }

  /** Column j of the Schur complement, in the rows that are not done. */
  #schurColumn(j: number): { index: Int32Array; value: Float64Array } {
    const { Q, root } = this;
    const [sum, isDone, isTouched] = [this.#sum, this.#isDone, this.#isTouched];
    const touched: number[] = [];
    for (let p = Q.start[j]; p < Q.start[j + 1]; p++) {
      const i = Q.index[p];
      if (isDone[i]) continue;
      sum[i] = i === j ? 1 : Q.value[p] / root[i] / root[j];
      isTouched[i] = 1;
      touched.push(i);
    }
    const row = this.#rows[j];
    for (let q = 0; q < row.index.length; q++) {
      const column = this.#columns[row.index[q]];
      const { index, value } = column;
      const factor = row.value[q];
      for (let p = column.done; p < index.length; p++) {
        const i = index[p];
        sum[i] -= factor * value[p];
        if (isTouched[i]) continue;
        isTouched[i] = 1;
        touched.push(i);
      }
      this.#work += index.length - column.done;
      retire(column, j);
    }
    if (this.#work > WORK_LIMIT) {
      throw new InputError(`factoring a quadratic term takes more than the limit of ${WORK_LIMIT} multiplications`);
    }
    const kept = touched.filter((i) => Math.abs(sum[i]) > NOISE);
    const column = { index: Int32Array.from(kept), value: Float64Array.from(kept, (i) => sum[i]) };
    for (const i of touched) sum[i] = isTouched[i] = 0;
    return column;
  }
}
