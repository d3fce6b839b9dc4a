import { Block, MAX_BLOCK_BYTES } from '../arena.js';
import { FactorSizeError } from '../elimination-tree.js';
import type { Factors } from './factors.js';

/** A submatrix stored by rows, with the original index of each row and column. */
export interface DenseBlock {
  readonly rowIds: Int32Array;
  readonly columnIds: Int32Array;
  readonly entries: Float64Array;
}

/** Eliminates with complete pivoting, until no entry is over `tolerance`. The layout is that of assembly/dense-lu.ts. */
export function eliminateDense({ rowIds, columnIds, entries }: DenseBlock, tolerance: number, factors: Factors): void {
  const [rows, cols] = [rowIds.length, columnIds.length];
  const bytes = 8 * entries.length + 12 * rows + 4 * cols;
  if (bytes > MAX_BLOCK_BYTES) throw new FactorSizeError();
  const block = new Block(bytes);
  const { kernels, reals, ints } = block.open();
  const origin = block.address >> 3;
  const rowNames = 2 * (origin + entries.length + rows);
  const columnNames = rowNames + rows;
  reals.set(entries, origin);
  ints.set(rowIds, rowNames);
  ints.set(columnIds, columnNames);
  const steps = kernels.eliminateDense(block.address, rows, cols, tolerance);
  const { lower, upper } = factors;
  lower.reserve(steps * (rows - (steps + 1) / 2));
  upper.reserve(steps * (cols - (steps + 1) / 2));
  for (let last = rows - 1, edge = cols - 1; last >= rows - steps; last--, edge--) {
    const source = origin + last * cols;
    for (let j = 0; j < edge; j++) if (reals[source + j] !== 0) upper.push(ints[columnNames + j], reals[source + j]);
    for (let i = 0, p = origin + edge; i < last; i++, p += cols)
      if (reals[p] !== 0) lower.push(ints[rowNames + i], reals[p]);
    factors.endStep(ints[rowNames + last], ints[columnNames + edge], reals[source + edge]);
  }
  block.release();
}
