/** A matrix in compressed sparse columns. Row indices rise strictly within a column. Plain data, so it can be cloned. */
export interface SparseMatrix {
  readonly rows: number;
  readonly cols: number;
  /** Size cols + 1: column j holds the entries from start[j] to before start[j + 1]. */
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}
