// Four vectors, or *lanes*, interleaved in one array: entry k of lane r is at 4k + r. One pass over A serves them all.
import type { SparseMatrix } from '@conepath/linalg';

/** Entry k of the combination of the lanes with the weights h. */
export function combine(lanes: Float64Array, k: number, h: ArrayLike<number>): number {
  return lanes[4 * k] * h[0] + lanes[4 * k + 1] * h[1] + lanes[4 * k + 2] * h[2] + lanes[4 * k + 3] * h[3];
}

/** target[to] = factor · source[from]. */
export function assign(target: Float64Array, to: number, source: Float64Array, from: number, factor = 1): void {
  target[4 * to] = factor * source[4 * from];
  target[4 * to + 1] = factor * source[4 * from + 1];
  target[4 * to + 2] = factor * source[4 * from + 2];
  target[4 * to + 3] = factor * source[4 * from + 3];
}

/** Raises each lane's entry of `largest` to the magnitude of its entry k. */
export function raise(largest: Float64Array, lanes: Float64Array, k: number): void {
  for (let lane = 0; lane < 4; lane++) largest[lane] = Math.max(largest[lane], Math.abs(lanes[4 * k + lane]));
}

/** Takes column j of A, times entry k of x, from `rest`. */
export function subtractColumn(rest: Float64Array, A: SparseMatrix, j: number, x: Float64Array, k: number): void {
  const { start, index, value } = A;
  const x0 = x[4 * k];
  const x1 = x[4 * k + 1];
  const x2 = x[4 * k + 2];
  const x3 = x[4 * k + 3];
  if (x0 === 0 && x1 === 0 && x2 === 0 && x3 === 0) return;
  for (let p = start[j], end = start[j + 1]; p < end; p++) {
    const i = 4 * index[p];
    const a = value[p];
    rest[i] -= a * x0;
    rest[i + 1] -= a * x1;
    rest[i + 2] -= a * x2;
    rest[i + 3] -= a * x3;
  }
}

/** Takes the product of column j of A with y from entry k of `rest`. */
export function subtractProduct(rest: Float64Array, k: number, A: SparseMatrix, j: number, y: Float64Array): void {
  const { start, index, value } = A;
  let sum0 = 0;
  let sum1 = 0;
  let sum2 = 0;
  let sum3 = 0;
  for (let p = start[j], end = start[j + 1]; p < end; p++) {
    const i = 4 * index[p];
    const a = value[p];
    sum0 += a * y[i];
    sum1 += a * y[i + 1];
    sum2 += a * y[i + 2];
    sum3 += a * y[i + 3];
  }
  rest[4 * k] -= sum0;
  rest[4 * k + 1] -= sum1;
  rest[4 * k + 2] -= sum2;
  rest[4 * k + 3] -= sum3;
}

/** Writes the three combinations `terms` of entry k, times `factor`, as entry `to` of three interleaved vectors. */
export function project(
  target: Float64Array,
  to: number,
  lanes: Float64Array,
  k: number,
  terms: readonly ArrayLike<number>[],
  factor = 1,
): void {
  for (let term = 0; term < 3; term++) target[3 * to + term] = factor * combine(lanes, k, terms[term]);
}
