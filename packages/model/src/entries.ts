import { fromTriplets, type SparseMatrix } from '@conepath/linalg';

/** A matrix as a list of entries, in any order. */
export interface Entries {
  readonly i: ArrayLike<number>;
  readonly j: ArrayLike<number>;
  readonly v: ArrayLike<number>;
}

/** Entries that are gathered one by one. Its storage doubles as needed, so no declared count has to be trusted. */
export class EntryList implements Entries {
  #length = 0;
  #i = new Int32Array(8);
  #j = new Int32Array(8);
  #v = new Float64Array(8);

  add(i: number, j: number, v: number): void {
    if (this.#length === this.#v.length) this.#grow();
    this.#i[this.#length] = i;
    this.#j[this.#length] = j;
    this.#v[this.#length++] = v;
  }

  get length(): number {
    return this.#length;
  }

  get i(): Int32Array {
    return this.#i.subarray(0, this.#length);
  }

  get j(): Int32Array {
    return this.#j.subarray(0, this.#length);
  }

  get v(): Float64Array {
    return this.#v.subarray(0, this.#length);
  }

  /**
   * The matrix of these entries, without its zeros. Entries at one place are added up. If there are any, `onRepeat`
   * is first called with the position in this list of one that repeats an earlier one.
   */
  toMatrix(rows: number, cols: number, onRepeat?: (position: number) => void): SparseMatrix {
    const matrix = fromTriplets(rows, cols, this.i, this.j, this.v);
    if (onRepeat && matrix.start[cols] < this.#length) onRepeat(this.#firstRepeat(matrix));
    return withoutZeros(matrix);
  }

  #firstRepeat({ start, index }: SparseMatrix): number {
    const seen = new Uint8Array(index.length);
    for (let k = 0; ; k++) {
      let [lo, hi] = [start[this.#j[k]], start[this.#j[k] + 1] - 1];
      while (lo < hi) {
        const middle = (lo + hi) >>> 1;
        if (index[middle] < this.#i[k]) lo = middle + 1;
        else hi = middle;
      }
      if (seen[lo]) return k;
      seen[lo] = 1;
    }
  }

  #grow(): void {
    const capacity = 2 * this.#length;
    const [i, j, v] = [new Int32Array(capacity), new Int32Array(capacity), new Float64Array(capacity)];
    i.set(this.#i);
    j.set(this.#j);
    v.set(this.#v);
    [this.#i, this.#j, this.#v] = [i, j, v];
  }
}

/** Calls `visit` for each stored entry, column by column. */
export function forEachEntry(matrix: SparseMatrix, visit: (i: number, j: number, v: number) => void): void {
  const { cols, start, index, value } = matrix;
  for (let j = 0; j < cols; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) visit(index[p], j, value[p]);
  }
}

function withoutZeros(matrix: SparseMatrix): SparseMatrix {
  if (!matrix.value.includes(0)) return matrix;
  const kept = new EntryList();
  forEachEntry(matrix, (i, j, v) => {
    if (v !== 0) kept.add(i, j, v);
  });
  return fromTriplets(matrix.rows, matrix.cols, kept.i, kept.j, kept.v);
}
