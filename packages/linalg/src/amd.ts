import { QuotientGraph } from './quotient-graph.js';
import { workInts } from './slab.js';
import type { SparseMatrix } from './sparse-matrix.js';

export interface OrderingOptions {
  /** Nonzero for the nodes to eliminate before all others. No two of them may be adjacent. Default: none. */
  readonly first?: ArrayLike<number>;
}

/**
 * A fill-reducing order for a symmetric pattern, by the approximate minimum degree method of Amestoy, Davis and Duff:
 * entry k is the k-th pivot. Either triangle may be given, or both. Nodes of degree over max(16, 10√n) go last, as
 * they would make the search quadratic.
 */
export function amd(pattern: SparseMatrix, options: OrderingOptions = {}): Int32Array {
  const n = pattern.cols;
  if (pattern.rows !== n) throw new RangeError(`an ordering needs a square matrix, not ${pattern.rows} × ${n}`);
  const degree = countNeighbours(pattern);
  const denseDegree = Math.max(16, 10 * Math.sqrt(n));
  const order = new Int32Array(n);
  const isElement = workInts(n);
  const dense: number[] = [];
  let placed = 0;
  for (let i = 0; i < n; i++) {
    if (options.first?.[i]) {
      isElement[i] = 1;
      order[placed++] = i;
    } else if (degree[i] > denseDegree) dense.push(i);
  }
  order.set(
    dense.sort((i, j) => degree[i] - degree[j]),
    n - dense.length,
  );
  for (const i of dense) degree[i] = -1;
  if (placed + dense.length < n) new QuotientGraph(pattern, degree, isElement).eliminateAll(order, placed);
  return order;
}

function countNeighbours({ cols, start, index }: SparseMatrix): Int32Array {
  const degree = workInts(cols);
  for (let j = 0; j < cols; j++) {
    let count = 0;
    for (let p = start[j], end = start[j + 1]; p < end; p++) {
      if (index[p] === j) continue;
      degree[index[p]]++;
      count++;
    }
    degree[j] += count;
  }
  return degree;
}
