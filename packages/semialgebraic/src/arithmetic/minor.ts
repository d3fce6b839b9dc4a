import { gcdOfAll } from './gcd.js';
import { bitLength } from './integer.js';
import { divide, isZero, leading, multiply, ONE, type Sparse, subtract, termCount, ZERO } from './sparse.js';

export interface Minor {
  readonly rank: number;
  /** Where none of these vanishes, the matrix has that rank. */
  readonly factors: readonly Sparse[];
}

/** A largest minor that is not the zero polynomial: the last pivot of Bareiss's elimination, and the rows' contents. */
export function largestMinor(matrix: readonly (readonly Sparse[])[]): Minor {
  let rows = matrix.filter((row) => !row.every(isZero));
  const contents = rows.map(gcdOfAll);
  rows = rows.map((row, i) => row.map((entry) => divide(entry, contents[i])));
  const factors: Sparse[] = [];
  let previous = ONE;
  for (let place = smallestEntry(rows); place; place = smallestEntry(rows)) {
    const [i, j] = place;
    const [pivotRow, divisor] = [rows[i], previous];
    const eliminated = (row: readonly Sparse[]): Sparse[] =>
      row.map((entry, k) =>
        k === j ? ZERO : divide(subtract(multiply(pivotRow[j], entry), multiply(row[j], pivotRow[k])), divisor),
      );
    rows = rows.toSpliced(i, 1).map(eliminated);
    factors.push(...contents.splice(i, 1));
    previous = pivotRow[j];
  }
  return { rank: factors.length, factors: [...factors, previous] };
}

function smallestEntry(rows: readonly (readonly Sparse[])[]): [number, number] | undefined {
  let best: [number, number] | undefined;
  let least = Number.POSITIVE_INFINITY;
  rows.forEach((row, i) => {
    row.forEach((entry, j) => {
      const size = termCount(entry) * (64 + bitLength(leading(entry)));
      if (size > 0 && size < least) [best, least] = [[i, j], size];
    });
  });
  return best;
}
