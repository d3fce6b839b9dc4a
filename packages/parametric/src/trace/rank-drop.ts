import { Lu, svd, type Triplets, workReals } from '@conepath/linalg';
import type { Effort } from '@conepath/partition/internal';

/**
 * The singular values of a matrix that depends on t, after its constant columns have been eliminated. Only the columns
 * of turning rays are left, so this is small. `end` is any t other than 0. There is no result if no column moves.
 */
export function movingSingularValues(
  matrixAt: (t: number) => Triplets,
  end: number,
  tolerance: number,
  effort: Effort,
): ((t: number) => Float64Array) | undefined {
  const first = matrixAt(0);
  const moving = movingColumns(first, matrixAt(end), tolerance);
  if (moving.size === 0) return undefined;
  const kept = [...first.j.keys()].filter((k) => !moving.has(first.j[k]));
  const [i, j, v] = [first.i, first.j, first.v].map((part) => kept.map((k) => part[k]));
  effort.factorizations++;
  const lu = new Lu({ ...first, i, j, v }, { tolerance, onWork: effort.spend });
  const spare = lu.spareRows();
  if (spare.length === 0) return undefined;
  const solution = workReals(first.cols);
  return (t) => {
    const matrix = matrixAt(t);
    const columns = Array.from(moving, () => workReals(matrix.rows));
    for (const [k, column] of matrix.j.entries()) {
      const place = moving.get(column);
      if (place !== undefined) columns[place][matrix.i[k]] += matrix.v[k];
    }
    for (const column of columns) lu.solve(column, solution);
    effort.spend(spare.length * columns.length ** 2);
    return svd(spare.map((row) => columns.map((column) => column[row]))).values;
  };
}

/** Numbers the columns in which two matrices differ. */
function movingColumns(one: Triplets, other: Triplets, tolerance: number): Map<number, number> {
  const difference = new Map<number, number>();
  for (const [matrix, sign] of [
    [one, 1],
    [other, -1],
  ] as const) {
    for (const [k, value] of matrix.v.entries()) {
      const place = matrix.j[k] * matrix.rows + matrix.i[k];
      difference.set(place, (difference.get(place) ?? 0) + sign * value);
    }
  }
  const moving = new Map<number, number>();
  for (const [place, value] of difference) {
    const column = Math.floor(place / one.rows);
    if (Math.abs(value) > tolerance / 1000 && !moving.has(column)) moving.set(column, moving.size);
  }
  return moving;
}
