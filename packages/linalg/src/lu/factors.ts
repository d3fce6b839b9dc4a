import { workInts, workReals } from '../slab.js';

/** A matrix as a list of entries, in any order, with no place listed twice. Any arrays will do for `Lu`. */
export interface Triplets<List extends ArrayLike<number> = number[]> {
  readonly rows: number;
  readonly cols: number;
  readonly i: List;
  readonly j: List;
  readonly v: List;
}

/** One sparse vector for each step of an elimination: the k-th has the entries from start[k] to before start[k + 1]. */
export class Triangle {
  readonly start: Int32Array;
  index: Int32Array;
  value: Float64Array;
  size = 0;

  constructor(steps: number, entries: number) {
    this.start = workInts(steps + 1);
    this.index = workInts(entries);
    this.value = workReals(entries);
  }

  /** Makes room for more entries, which may replace `index` and `value`. */
  reserve(more: number): void {
    if (this.size + more <= this.index.length) return;
    const { index, value } = this;
    this.index = workInts(Math.max(this.size + more, 2 * index.length));
    this.value = workReals(this.index.length);
    this.index.set(index);
    this.value.set(value);
  }

  /** Needs room. */
  push(index: number, value: number): void {
    this.index[this.size] = index;
    this.value[this.size++] = value;
  }
}

/**
 * The record of a Gaussian elimination. Step k pivots on (row[k], column[k]). `lower` holds its multipliers, by row, and
 * `upper` the rest of its pivot row, by column.
 */
export class Factors {
  rank = 0;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly pivot: Float64Array;
  readonly lower: Triangle;
  readonly upper: Triangle;

  /** For at most so many steps, with room at first for so many entries in each triangle. */
  constructor(steps: number, entries: number) {
    this.row = workInts(steps);
    this.column = workInts(steps);
    this.pivot = workReals(steps);
    this.lower = new Triangle(steps, entries);
    this.upper = new Triangle(steps, entries);
  }

  /** Closes a step whose multipliers and row have been pushed. */
  endStep(row: number, column: number, pivot: number): void {
    this.row[this.rank] = row;
    this.column[this.rank] = column;
    this.pivot[this.rank++] = pivot;
    this.lower.start[this.rank] = this.lower.size;
    this.upper.start[this.rank] = this.upper.size;
  }
}
