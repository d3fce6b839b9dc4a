import { type SparseMatrix, type Triplets, workInts, workReals } from '@conepath/linalg';

export function addEntry(matrix: Triplets, row: number, column: number, value: number): void {
  if (value === 0) return;
  matrix.i.push(row);
  matrix.j.push(column);
  matrix.v.push(value);
}

/** Room for a known number of entries. A large list that grows as it goes costs more than its factorization. */
export class EntryBuffer {
  private readonly i: Int32Array;
  private readonly j: Int32Array;
  private readonly v: Float64Array;
  private length = 0;

  constructor(room: number) {
    this.i = workInts(room);
    this.j = workInts(room);
    this.v = workReals(room);
  }

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.i[this.length] = row;
    this.j[this.length] = column;
    this.v[this.length++] = value;
  }

  toMatrix(rows: number, cols: number): Triplets<Int32Array | Float64Array> {
    const { i, j, v, length } = this;
    if (length > v.length) throw new RangeError(`${length} entries were added, with room for ${v.length}`);
    return { rows, cols, i: i.subarray(0, length), j: j.subarray(0, length), v: v.subarray(0, length) };
  }
}

/** Adds A · (1, r) over one cone's variables as a column. `sums` is a vector of zeros, and is left so. */
export function addRayColumn(
  matrix: Triplets | EntryBuffer,
  column: number,
  { start, index, value }: SparseMatrix,
  ray: Float64Array,
  head: number,
  end: number,
  sums: Float64Array,
): void {
  for (let j = head; j < end; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) sums[index[p]] += value[p] * (j === head ? 1 : ray[j]);
  }
  for (let p = start[head]; p < start[end]; p++) {
    if (matrix instanceof EntryBuffer) matrix.add(index[p], column, sums[index[p]]);
    else addEntry(matrix, index[p], column, sums[index[p]]);
    sums[index[p]] = 0;
  }
}
