import { dot, Lu, norm, type Triplets } from '@conepath/linalg';

const MAX_INVERSE_ITERATIONS = 200;

/** Solutions of least norm, from a sparse factorization that shows the rank and an orthonormal basis of the null space. */
export class LeastNormSolver {
  private readonly lu: Lu;
  private readonly nullBasis: Float64Array[] = [];

  /** An equation counts as dependent if the others leave no entry of it over `tolerance`. */
  constructor(matrix: Triplets, tolerance: number) {
    this.lu = new Lu(matrix, { tolerance });
    for (const column of this.lu.spareColumns()) {
      const v = new Float64Array(matrix.cols);
      v[column] = 1;
      this.lu.completeNullVector(v);
      // One pass of Gram and Schmidt can lose orthogonality; two do not.
      const size = norm(this.dropNullPart(this.dropNullPart(v)));
      this.nullBasis.push(v.map((entry) => entry / size));
    }
  }

  get isSingular(): boolean {
    return this.nullBasis.length > 0;
  }

  /** The shortest solution of the independent equations. It overwrites `rhs`. */
  solve(rhs: Float64Array): Float64Array {
    const x = new Float64Array(this.lu.cols);
    this.lu.solve(rhs, x);
    return this.dropNullPart(x);
  }

  /** The part of v that lies in the null space. */
  nullPart(v: Float64Array): Float64Array {
    return this.dropNullPart(v.slice()).map((entry, j) => v[j] - entry);
  }

  private dropNullPart(v: Float64Array): Float64Array {
    for (const unit of this.nullBasis) {
      const along = dot(unit, v);
      for (let j = 0; j < v.length; j++) v[j] -= along * unit[j];
    }
    return v;
  }
}

/** Of a square matrix M, by inverse iteration on MᵀM. */
export function leastSingularValue(matrix: Triplets): number {
  const lu = new Lu(matrix, { tolerance: 0 });
  if (lu.rank < matrix.cols) return 0;
  const v = Float64Array.from({ length: matrix.cols }, (_, k) => Math.sin(k + 1));
  const half = new Float64Array(matrix.rows);
  let estimate = Infinity;
  for (let iteration = 0; iteration < MAX_INVERSE_ITERATIONS; iteration++) {
    const size = norm(v);
    lu.solveTransposed(
      v.map((entry) => entry / size),
      half,
    );
    const previous = estimate;
    estimate = 1 / norm(half);
    if (!(previous - estimate > 1e-10 * estimate)) break;
    lu.solve(half, v);
  }
  // Only a value too small for doubles makes the iteration overflow.
  return Number.isFinite(estimate) ? estimate : 0;
}
