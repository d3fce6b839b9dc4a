import { dot } from '@conepath/linalg';

export const norm = (v: ArrayLike<number>): number => Math.sqrt(dot(v, v));

const MAX_INVERSE_ITERATIONS = 200;

/**
 * A square matrix as P·J = L·Q, by Householder reflections with the longest row first. That shows the rank, and gives
 * solutions of least norm at a small part of the cost of an SVD, of which one run of Algorithm 1 would need thousands.
 */
export class LeastNormSolver {
  readonly rank: number;
  /** Row k holds L up to the diagonal. */
  private readonly rows: Float64Array[];
  private readonly order: number[];
  /** Unit vectors; reflection k acts on the entries from k on. */
  private readonly reflections: Float64Array[] = [];

  /** A row counts as dependent if what the others leave of it is no longer than `tolerance`. */
  constructor(matrix: readonly Float64Array[], tolerance: number) {
    const { length } = matrix;
    const rows = matrix.map((row) => row.slice());
    const order = [...matrix.keys()];
    const lengths = rows.map(norm);
    let k = 0;
    for (; k < length; k++) {
      let pivot = k;
      for (let i = k + 1; i < length; i++) if (lengths[i] > lengths[pivot]) pivot = i;
      if (!(lengths[pivot] > tolerance)) break;
      for (const list of [rows, order, lengths] as unknown[][]) [list[k], list[pivot]] = [list[pivot], list[k]];
      const v = rows[k].slice();
      v[k] += v[k] < 0 ? -lengths[k] : lengths[k];
      const size = tailLength(v, k);
      for (let j = k; j < length; j++) v[j] /= size;
      this.reflections.push(v);
      for (let i = k; i < length; i++)
        if (reflect(rows[i], v, k) || rows[i][k] !== 0) lengths[i] = tailLength(rows[i], k + 1);
    }
    [this.rank, this.rows, this.order] = [k, rows, order];
  }

  /** The shortest solution of the independent equations of Jx = rhs. */
  solve(rhs: Float64Array): Float64Array {
    return this.fromCoordinates(this.forward(Float64Array.from(this.order, (i) => rhs[i])));
  }

  /** The part of v that lies in the null space. */
  nullPart(v: Float64Array): Float64Array {
    const coordinates = v.slice();
    for (let k = 0; k < this.rank; k++) reflect(coordinates, this.reflections[k], k);
    return this.fromCoordinates(coordinates.fill(0, 0, this.rank));
  }

  /** By inverse iteration on L·Lᵀ. */
  leastSingularValue(): number {
    if (this.rank < this.rows.length) return 0;
    let v: Float64Array = Float64Array.from(this.order, (_, k) => Math.sin(k + 1));
    let estimate = Infinity;
    for (let iteration = 0; iteration < MAX_INVERSE_ITERATIONS; iteration++) {
      const size = norm(v);
      const half = this.forward(v.map((entry) => entry / size));
      const previous = estimate;
      estimate = 1 / norm(half);
      if (!(previous - estimate > 1e-10 * estimate)) break;
      v = this.backward(half);
    }
    // Only a value too small for doubles makes the iteration overflow.
    return Number.isFinite(estimate) ? estimate : 0;
  }

  private fromCoordinates(v: Float64Array): Float64Array {
    for (let k = this.rank - 1; k >= 0; k--) reflect(v, this.reflections[k], k);
    return v;
  }

  /** L⁻¹v, in place. */
  private forward(v: Float64Array): Float64Array {
    for (let i = 0; i < this.rank; i++) {
      const row = this.rows[i];
      for (let j = 0; j < i; j++) v[i] -= row[j] * v[j];
      v[i] /= row[i];
    }
    return v.fill(0, this.rank);
  }

  /** L⁻ᵀv, in place. */
  private backward(v: Float64Array): Float64Array {
    for (let i = this.rank - 1; i >= 0; i--) {
      const row = this.rows[i];
      v[i] /= row[i];
      for (let j = 0; j < i; j++) v[j] -= row[j] * v[i];
    }
    return v;
  }
}

function tailLength(v: Float64Array, from: number): number {
  let sum = 0;
  for (let j = from; j < v.length; j++) sum += v[j] * v[j];
  return Math.sqrt(sum);
}

/** Returns whether the target has changed. */
function reflect(target: Float64Array, unit: Float64Array, from: number): boolean {
  let along = 0;
  for (let j = from; j < target.length; j++) along += target[j] * unit[j];
  if (along === 0) return false;
  for (let j = from; j < target.length; j++) target[j] -= 2 * along * unit[j];
  return true;
}
