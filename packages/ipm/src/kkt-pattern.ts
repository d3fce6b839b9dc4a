import type { ConeProduct } from '@conepath/cones';
import { type SparseMatrix, workInts, workReals } from '@conepath/linalg';

/** Cones up to this size may be folded into their columns of A. */
const LARGEST_FOLDED = 5;
/** A column is dense if it would join at least this many rows that are much shorter than itself. */
const DENSE_COLUMN = 10;

/**
 * The lower triangle of [−H Aᵀ; A 0], with H = W⁻² on the cones and 0 on the free variables. Its nodes are the
 * variables, the rows, and two more for each expanded cone. Each column starts with its diagonal entry.
 *
 * H is never formed, as rounding would lose its small eigenvalues. A small cone is folded: its columns become AW, all
 * with one pattern, and its block of H the identity. Any other is expanded: its block is a multiple of the identity plus
 * two terms of rank one, each of which gets a node.
 */
export interface KktPattern {
  readonly matrix: SparseMatrix;
  readonly signs: Int32Array;
  /** Nonzero for the variables to eliminate first, as the normal equations do: that needs no regularization. */
  readonly first: Int32Array;
  /** For each of `cones.blocks`: its first extra node, or −1 if it is folded. */
  readonly extra: Int32Array;
  /** The folded cones' columns of A, in the layout of `matrix.value`. */
  readonly unscaled: Float64Array;
}

export function kktPattern(A: SparseMatrix, cones: ConeProduct): KktPattern {
  const { rows, cols } = A;
  const { blocks } = cones;
  const first = sparseConeColumns(A, cones.free);
  const extra = workInts(blocks.length / 2);
  const union = new RowUnion(A);
  const height = workInts(cols);
  for (let j = 0; j < cols; j++) height[j] = 1 + A.start[j + 1] - A.start[j];
  let size = cols + rows;
  for (let k = 0; k < extra.length; k++) {
    const [head, end] = [blocks[2 * k], blocks[2 * k + 1]];
    let folds = end - head <= LARGEST_FOLDED;
    for (let j = head; folds && j < end; j++) folds = first[j] === 1;
    const shared = folds ? union.collect(head, end) : 0;
    for (let j = head; j < end; j++) height[j] = folds ? 1 + shared : height[j] + 2;
    extra[k] = folds ? -1 : size;
    if (!folds) size += 2;
  }
  const start = workInts(size + 1);
  for (let j = 0; j < size; j++) start[j + 1] = start[j] + (j < cols ? height[j] : 1);
  const matrix = { rows: size, cols: size, start, index: workInts(start[size]), value: workReals(start[size]) };
  const signs = workInts(size)
    .fill(-1)
    .fill(1, cols, cols + rows);
  const unscaled = workReals(extra.includes(-1) ? start[cols] : 0);
  for (let j = 0; j < size; j++) matrix.index[start[j]] = j;
  copyColumns(A, matrix);
  for (let k = 0; k < extra.length; k++) {
    const [head, end] = [blocks[2 * k], blocks[2 * k + 1]];
    if (extra[k] < 0) union.spread(head, end, matrix, unscaled);
    else attachExtraNodes(matrix, signs, head, end, extra[k]);
  }
  const firstNodes = workInts(size);
  firstNodes.set(first);
  return { matrix, signs, first: firstNodes, extra, unscaled };
}

/** 1 for each cone variable whose column is not dense. */
function sparseConeColumns({ rows, cols, start, index }: SparseMatrix, free: number): Int32Array {
  const rowLength = workInts(rows);
  for (let p = 0; p < start[cols]; p++) rowLength[index[p]]++;
  const sparse = workInts(cols);
  for (let j = free; j < cols; j++) {
    const length = start[j + 1] - start[j];
    let shorter = 0;
    if (length >= DENSE_COLUMN) {
      for (let p = start[j]; p < start[j + 1]; p++) if (2 * rowLength[index[p]] < length) shorter++;
    }
    sparse[j] = shorter >= DENSE_COLUMN && 2 * shorter > length ? 0 : 1;
  }
  return sparse;
}

function copyColumns(A: SparseMatrix, { start, index, value }: SparseMatrix): void {
  const { cols, start: from, index: row, value: entry } = A;
  for (let j = 0; j < cols; j++) {
    for (let p = from[j], q = start[j] + 1, end = from[j + 1]; p < end; p++, q++) {
      index[q] = cols + row[p];
      value[q] = entry[p];
    }
  }
}

function attachExtraNodes(matrix: SparseMatrix, signs: Int32Array, head: number, end: number, node: number): void {
  const { start, index, value } = matrix;
  for (let j = head; j < end; j++) {
    index[start[j + 1] - 2] = node;
    index[start[j + 1] - 1] = node + 1;
  }
  signs[node] = 1;
  value[start[node]] = 1;
  value[start[node + 1]] = -1;
}

/** The rows that any of a few neighbouring columns meets. */
class RowUnion {
  private readonly A: SparseMatrix;
  private readonly rows: Int32Array;
  /** The place of each row in `rows`; stale for those that are not there. */
  private readonly place: Int32Array;

  constructor(A: SparseMatrix) {
    this.A = A;
    this.rows = workInts(A.rows);
    this.place = workInts(A.rows);
  }

  collect(head: number, end: number): number {
    const { rows, place } = this;
    const { start, index } = this.A;
    let count = 0;
    for (let p = start[head]; p < start[end]; p++) {
      const i = index[p];
      if (place[i] < count && rows[place[i]] === i) continue;
      place[i] = count;
      rows[count++] = i;
    }
    return count;
  }

  /** Gives all these columns of the KKT matrix the union as their pattern. */
  spread(head: number, end: number, matrix: SparseMatrix, unscaled: Float64Array): void {
    const { A, rows, place } = this;
    const count = this.collect(head, end);
    for (let j = head; j < end; j++) {
      const top = matrix.start[j] + 1;
      matrix.value[top - 1] = -1;
      for (let k = 0; k < count; k++) matrix.index[top + k] = A.cols + rows[k];
      for (let p = A.start[j]; p < A.start[j + 1]; p++) unscaled[top + place[A.index[p]]] = A.value[p];
    }
  }
}
