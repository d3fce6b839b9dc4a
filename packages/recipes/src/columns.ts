import { dot, maxNorm, norm } from '@conepath/linalg';
import { InputError } from '@conepath/model';

/** Deviations under this share of the values themselves are rounding, as in the returns of a fixed-rate deposit. */
const CONSTANT = 1e-14;
/** A column whose part outside the span of the others is under this share of its norm lies in that span. */
const DEPENDENT = 1e-12;
/** Entries of the triangular factor under this share of their column's norm are rounding. */
const NEGLIGIBLE = 1e-15;
/** The most for rows × columns × the lesser of the two, which is the work of `compress`. */
const MAX_WORK = 2e10;

/** The mean and the deviations from it. `precision` is the size on which the values' rounding errors depend. */
export function centre(values: Float64Array, precision = maxNorm(values)): { mean: number; deviations: Float64Array } {
  const average = (list: Float64Array): number => list.reduce((sum, v) => sum + v / list.length, 0);
  // A second pass removes the rounding of the first, which matters when the mean is far larger than the spread.
  const rough = average(values);
  const shifted = values.map((v) => v - rough);
  const correction = average(shifted);
  const deviations = shifted.map((v) => v - correction);
  if (maxNorm(deviations) <= CONSTANT * precision) deviations.fill(0);
  return { mean: rough + correction, deviations };
}

export function checkWork(fileName: string, rows: number, columns: number): void {
  if (rows * columns * Math.min(rows, columns) <= MAX_WORK) return;
  throw new InputError(
    `${fileName}: ${rows} rows and ${columns} columns are past the limit: rows × columns × the lesser of the two must be at most ${MAX_WORK.toExponential()}.`,
  );
}

/**
 * Columns with the same inner products as the given ones, and only as long as their rank: R from Householder QR.
 * Pivoting reveals the rank, so that no row of rounding errors reaches the solver.
 */
export function compress(columns: readonly Float64Array[]): Float64Array[] {
  const norms = columns.map(norm);
  const work = columns.map((column, j) => column.map((v) => v / (norms[j] || 1)));
  const remainders = norms.map((size): number => (size > 0 ? 1 : 0));
  let open = [...work.keys()];
  let rank = 0;
  for (; ; rank++) {
    for (const j of open) if (remainders[j] <= DEPENDENT) work[j].fill(0, rank);
    open = open.filter((j) => remainders[j] > DEPENDENT);
    if (open.length === 0) break;
    const pivot = open.reduce((best, j) => (remainders[j] > remainders[best] ? j : best));
    open = open.filter((j) => j !== pivot);
    const head = work[pivot][rank] > 0 ? -remainders[pivot] : remainders[pivot];
    const mirror = work[pivot].slice(rank);
    mirror[0] -= head;
    work[pivot].fill(0, rank)[rank] = head;
    for (const j of open) remainders[j] = reflect(work[j].subarray(rank), mirror, head * mirror[0]);
  }
  return work.map((column, j) => column.slice(0, rank).map((v) => (Math.abs(v) > NEGLIGIBLE ? v * norms[j] : 0)));
}

/** Applies I + m mᵀ / divisor in place, and returns the norm of all entries but the first. */
function reflect(target: Float64Array, mirror: Float64Array, divisor: number): number {
  const factor = dot(target, mirror) / divisor;
  target[0] += factor * mirror[0];
  let sum = 0;
  for (let i = 1; i < target.length; i++) {
    target[i] += factor * mirror[i];
    sum += target[i] * target[i];
  }
  return Math.sqrt(sum);
}

/**
 * The indices of equal columns, in sets, in the order of their first members. Two columns are equal if no entries
 * differ by more than `tolerance`. Only columns with near fingerprints are compared.
 */
export function equalColumns(columns: readonly Float64Array[], tolerance: number): number[][] {
  const probe = Float64Array.from(columns[0] ?? [], (_, i) => Math.sin(1 + i * i) / columns[0].length);
  const prints = columns.map((column) => dot(column, probe));
  const sets: number[][] = [];
  for (const j of [...columns.keys()].sort((a, b) => prints[a] - prints[b])) {
    const isEqual = ([other]: number[]): boolean =>
      columns[j].every((v, i) => Math.abs(v - columns[other][i]) <= tolerance);
    let near = sets.length;
    while (near > 0 && prints[j] - prints[sets[near - 1][0]] <= tolerance) near--;
    const home = sets.slice(near).find(isEqual);
    if (home) home.push(j);
    else sets.push([j]);
  }
  return sets.map((set) => set.sort((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
}

/** Σ weights[j] · columns[j]. */
export function combine(columns: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(columns[0].length);
  columns.forEach((column, j) => {
    if (weights[j] !== 0) for (let i = 0; i < sum.length; i++) sum[i] += weights[j] * column[i];
  });
  return sum;
}
