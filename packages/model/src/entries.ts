import type { SparseMatrix } from '@conepath/linalg';

/** A matrix as a list of entries, in any order. */
export interface Entries {
  readonly i: ArrayLike<number>;
  readonly j: ArrayLike<number>;
  readonly v: ArrayLike<number>;
}

/** Entries that are gathered one by one. Its storage doubles as needed, so no count has to be trusted. */
export class EntryList implements Entries {
  length = 0;
  #i = new Int32Array(8);
  #j = new Int32Array(8);
  #v = new Float64Array(8);

  add(i: number, j: number, v: number): void {
    if (this.length === this.#v.length) this.#grow();
    this.#i[this.length] = i;
    this.#j[this.length] = j;
    this.#v[this.length++] = v;
  }

  get i(): Int32Array {
    return this.#i.subarray(0, this.length);
  }

  get j(): Int32Array {
    return this.#j.subarray(0, this.length);
  }

  get v(): Float64Array {
    return this.#v.subarray(0, this.length);
  }

  #grow(): void {
    const capacity = 2 * this.length;
    const [i, j, v] = [new Int32Array(capacity), new Int32Array(capacity), new Float64Array(capacity)];
    i.set(this.#i);
    j.set(this.#j);
    v.set(this.#v);
    [this.#i, this.#j, this.#v] = [i, j, v];
  }
}

/** `order` sorted by `keys`, each under `size`. A counting sort: stable and linear. */
function sortBy(keys: ArrayLike<number>, size: number, order: Int32Array): Int32Array {
  const next = new Int32Array(size + 1);
  for (let k = 0; k < order.length; k++) next[keys[k] + 1]++;
  for (let key = 0; key < size; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) sorted[next[keys[order[k]]]++] = order[k];
  return sorted;
}

/**
 * The matrix with the given entries, without its zeros. Entries at one place are added up, after `onRepeat` was
 * called with the later one's position in the list.
 */
export function compress(
  rows: number,
  cols: number,
  { i, j, v }: Entries,
  onRepeat?: (position: number) => void,
): SparseMatrix {
  const listed = new Int32Array(v.length);
  for (let k = 0; k < listed.length; k++) listed[k] = k;
  const order = sortBy(j, cols, sortBy(i, rows, listed));
  const start = new Int32Array(cols + 1);
  const index = new Int32Array(v.length);
  const value = new Float64Array(v.length);
  let count = 0;
  for (let p = 0; p < order.length; ) {
    const first = order[p++];
    let sum = v[first];
    for (; p < order.length && i[order[p]] === i[first] && j[order[p]] === j[first]; p++) {
      onRepeat?.(order[p]);
      sum += v[order[p]];
    }
    if (sum === 0) continue;
    start[j[first] + 1]++;
    index[count] = i[first];
    value[count++] = sum;
  }
  for (let col = 0; col < cols; col++) start[col + 1] += start[col];
  if (count === v.length) return { rows, cols, start, index, value };
  return { rows, cols, start, index: index.slice(0, count), value: value.slice(0, count) };
}

/** Calls `visit` for each stored entry, column by column. */
export function forEachEntry(matrix: SparseMatrix, visit: (i: number, j: number, v: number) => void): void {
  const { cols, start, index, value } = matrix;
  for (let j = 0; j < cols; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) visit(index[p], j, value[p]);
  }
}
