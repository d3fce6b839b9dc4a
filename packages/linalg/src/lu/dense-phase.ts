import type { Factors } from './factors.js';

/** A submatrix stored by rows, with the original index of each row and column. */
export interface DenseBlock {
  readonly rowIds: number[];
  readonly columnIds: number[];
  readonly entries: Float64Array;
}

/** Eliminates with complete pivoting, until no entry is over `tolerance`. It overwrites the block. */
export function eliminateDense(block: DenseBlock, tolerance: number, factors: Factors): void {
  const { rowIds, columnIds, entries } = block;
  const width = columnIds.length;
  const offsets = rowIds.map((_, i) => i * width);
  const largest = offsets.map((offset) => rowMaximum(entries, offset, width));
  const { lower, lowerIndex, upper, upperIndex } = factors;
  // The live rows and columns are the leading ones: each step moves its own to the end.
  for (let last = rowIds.length - 1, edge = width - 1; last >= 0 && edge >= 0; last--, edge--) {
    let best = 0;
    for (let i = 1; i <= last; i++) if (largest[i] > largest[best]) best = i;
    if (!(largest[best] > tolerance)) return;
    swap(rowIds, best, last);
    swap(offsets, best, last);
    swap(largest, best, last);
    const source = offsets[last];
    let column = 0;
    while (Math.abs(entries[source + column]) < largest[last]) column++;
    swap(columnIds, column, edge);
    const pivot = entries[source + column];
    entries[source + column] = entries[source + edge];
    for (let j = 0; j < edge; j++) {
      if (entries[source + j] === 0) continue;
      upperIndex.push(columnIds[j]);
      upper.push(entries[source + j]);
    }
    for (let i = 0; i < last; i++) {
      const target = offsets[i];
      const multiplier = entries[target + column] / pivot;
      entries[target + column] = entries[target + edge];
      if (multiplier === 0) continue;
      lowerIndex.push(rowIds[i]);
      lower.push(multiplier);
      let most = 0;
      for (let j = 0; j < edge; j++) {
        const value = entries[target + j] - multiplier * entries[source + j];
        entries[target + j] = value;
        if (Math.abs(value) > most) most = Math.abs(value);
      }
      largest[i] = most;
    }
    factors.endStep(rowIds[last], columnIds[edge], pivot);
  }
}

function rowMaximum(entries: Float64Array, offset: number, width: number): number {
  let most = 0;
  for (let j = 0; j < width; j++) if (Math.abs(entries[offset + j]) > most) most = Math.abs(entries[offset + j]);
  return most;
}

function swap(list: number[], a: number, b: number): void {
  const kept = list[a];
  list[a] = list[b];
  list[b] = kept;
}
