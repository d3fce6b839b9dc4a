/** A matrix in compressed sparse columns. Row indices rise strictly within a column. Plain data, so it can be cloned. */
export interface SparseMatrix {
  readonly rows: number;
  readonly cols: number;
  /** Size cols + 1: column j holds the entries from start[j] to before start[j + 1]. */
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** The matrix with entry `value[k]` at (`row[k]`, `col[k]`). Duplicates are summed; zeros are kept, so a pattern survives. */
export function fromTriplets(
  rows: number,
  cols: number,
  row: ArrayLike<number>,
  col: ArrayLike<number>,
  value: ArrayLike<number>,
): SparseMatrix {
  const count = value.length;
  if (row.length !== count || col.length !== count) {
    throw new RangeError(`the triplets have ${row.length} rows, ${col.length} columns and ${count} values`);
  }
  const start = new Int32Array(rows + 1);
  for (let k = 0; k < count; k++) {
    if (!isIndex(row[k], rows) || !isIndex(col[k], cols)) {
      throw new RangeError(`entry (${row[k]}, ${col[k]}) lies outside a ${rows} × ${cols} matrix`);
    }
    start[row[k] + 1]++;
  }
  for (let i = 0; i < rows; i++) start[i + 1] += start[i];
  const next = start.slice(0, rows);
  const byRow = { rows: cols, cols: rows, start, index: new Int32Array(count), value: new Float64Array(count) };
  for (let k = 0; k < count; k++) {
    const p = next[row[k]]++;
    byRow.index[p] = col[k];
    byRow.value[p] = value[k];
  }
  // Transposing sorts each column, which puts duplicates side by side.
  return sumDuplicates(transpose(byRow));
}

function isIndex(i: number, size: number): boolean {
  return (i | 0) === i && i >= 0 && i < size;
}

function sumDuplicates(A: SparseMatrix): SparseMatrix {
  const { rows, cols, start, index, value } = A;
  let kept = 0;
  for (let j = 0, p = 0; j < cols; j++) {
    const first = kept;
    for (; p < start[j + 1]; p++) {
      if (kept > first && index[kept - 1] === index[p]) value[kept - 1] += value[p];
      else {
        index[kept] = index[p];
        value[kept++] = value[p];
      }
    }
    start[j] = first;
  }
  start[cols] = kept;
  return kept === index.length ? A : { rows, cols, start, index: index.slice(0, kept), value: value.slice(0, kept) };
}

/** The nonzeros of a list of rows. Give `cols` when there may be no rows. */
export function fromDense(dense: readonly ArrayLike<number>[], cols: number = dense[0]?.length ?? 0): SparseMatrix {
  const ragged = dense.findIndex((row) => row.length !== cols);
  if (ragged >= 0) throw new RangeError(`row ${ragged} has ${dense[ragged].length} entries, not ${cols}`);
  const start = new Int32Array(cols + 1);
  const index: number[] = [];
  const value: number[] = [];
  for (let j = 0; j < cols; j++) {
    for (let i = 0; i < dense.length; i++) {
      if (dense[i][j] === 0) continue;
      index.push(i);
      value.push(dense[i][j]);
    }
    start[j + 1] = index.length;
  }
  return { rows: dense.length, cols, start, index: Int32Array.from(index), value: Float64Array.from(value) };
}

/** A as a list of rows. */
export function toDense(A: SparseMatrix): number[][] {
  const dense = Array.from({ length: A.rows }, () => new Array<number>(A.cols).fill(0));
  for (let j = 0; j < A.cols; j++) {
    for (let p = A.start[j]; p < A.start[j + 1]; p++) dense[A.index[p]][j] = A.value[p];
  }
  return dense;
}

/** Aᵀ, which is also A stored by rows. */
export function transpose(A: SparseMatrix): SparseMatrix {
  const { rows, cols, start: from, index: row, value: entry } = A;
  const count = from[cols];
  const start = new Int32Array(rows + 1);
  for (let p = 0; p < count; p++) start[row[p] + 1]++;
  for (let i = 0; i < rows; i++) start[i + 1] += start[i];
  const next = start.slice(0, rows);
  const index = new Int32Array(count);
  const value = new Float64Array(count);
  for (let j = 0; j < cols; j++) {
    for (let p = from[j], end = from[j + 1]; p < end; p++) {
      const q = next[row[p]]++;
      index[q] = j;
      value[q] = entry[p];
    }
  }
  return { rows: cols, cols: rows, start, index, value };
}

/** Ax, written into `out` when that is given. */
export function multiply(
  A: SparseMatrix,
  x: ArrayLike<number>,
  out: Float64Array = new Float64Array(A.rows),
): Float64Array {
  const { cols, start, index, value } = A;
  out.fill(0, 0, A.rows);
  for (let j = 0; j < cols; j++) {
    const xj = x[j];
    if (xj === 0) continue;
    for (let p = start[j], end = start[j + 1]; p < end; p++) out[index[p]] += value[p] * xj;
  }
  return out;
}

/** Aᵀy, written into `out` when that is given. */
export function multiplyTransposed(
  A: SparseMatrix,
  y: ArrayLike<number>,
  out: Float64Array = new Float64Array(A.cols),
): Float64Array {
  const { cols, start, index, value } = A;
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let p = start[j], end = start[j + 1]; p < end; p++) sum += value[p] * y[index[p]];
    out[j] = sum;
  }
  return out;
}

/** The matrix made of the given columns of A, in the given order. */
export function selectColumns(A: SparseMatrix, columns: ArrayLike<number>): SparseMatrix {
  const cols = columns.length;
  const start = new Int32Array(cols + 1);
  for (let k = 0; k < cols; k++) start[k + 1] = start[k] + A.start[columns[k] + 1] - A.start[columns[k]];
  const index = new Int32Array(start[cols]);
  const value = new Float64Array(start[cols]);
  for (let k = 0; k < cols; k++) {
    for (let q = start[k], p = A.start[columns[k]]; q < start[k + 1]; p++, q++) {
      index[q] = A.index[p];
      value[q] = A.value[p];
    }
  }
  return { rows: A.rows, cols, start, index, value };
}
