import type { SparseMatrix, Triplets } from '@conepath/linalg';

export function addEntry(matrix: Triplets, row: number, column: number, value: number): void {
  if (value === 0) return;
  matrix.i.push(row);
  matrix.j.push(column);
  matrix.v.push(value);
}

/** Adds A · (1, r) over one cone's variables as a column. `sums` is a vector of zeros, and is left so. */
export function addRayColumn(
  matrix: Triplets,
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
    addEntry(matrix, index[p], column, sums[index[p]]);
    sums[index[p]] = 0;
  }
}
