import { dot, workReals } from '@conepath/linalg';
import { ROUNDING, type Side, SOLVED_RESIDUAL } from '@conepath/partition/internal';
import { type Errors, type Extremes, estimateErrors, findExtremes } from './accuracy.js';
import type { Basis } from './basis.js';
import { assign, combine, raise, subtractColumn, subtractProduct } from './lanes.js';
import type { Load } from './load.js';
import { Support } from './support.js';
import { LARGEST_BASIS, LARGEST_SOLVE_ERROR } from './tolerances.js';

/** The steps of refinement that a new inverse may take, and those after which an updated one is made anew. */
const MAX_REFINEMENTS = 4;
const STALE_REFINEMENTS = 2;

/**
 * The solution, in each lane of a load, of the linear system of a basis:
 *
 *     Ax = b,   Aᵀy − u = c on the cone, whose x is u,   Aᵀy = c on B and the free variables,   x = 0 on N.
 *
 * It is refined against A itself, so the inverse need only be roughly right.
 */
export class Response {
  /** x or y at the basis's nodes, in their order. */
  readonly values: Float64Array;
  readonly y: Float64Array;
  /** b − Ax without the rows' own variables, which take it up. */
  readonly rest: Float64Array;
  /** u at the cone's loose variables. */
  readonly loose: Float64Array;
  readonly support: Support;
  /** The largest entry of each lane. */
  readonly size = workReals(4);
  readonly errors: Errors = { primal: workReals(4), dual: workReals(4), cone: workReals(4) };
  private readonly largestResiduals: Extremes = { columns: workReals(4), rows: workReals(4) };
  private readonly largestValues: Extremes = { columns: workReals(4), rows: workReals(4) };
  private readonly residuals: Float64Array;

  constructor(readonly basis: Basis) {
    const { block, loose, fixed } = basis.structure;
    const capacity = Math.min(fixed.length + block.cones.length, LARGEST_BASIS + 1);
    this.values = workReals(4 * capacity);
    this.residuals = workReals(4 * capacity);
    this.y = workReals(4 * block.A.rows);
    this.rest = workReals(4 * block.A.rows);
    this.loose = workReals(4 * loose.length);
    this.support = new Support(basis.structure);
  }

  /** Returns whether the solution is accurate. It may factor the basis anew, which reorders its nodes. */
  solve(load: Load): boolean {
    const { basis } = this;
    if (basis.updates === 0) return this.attempt(load);
    return this.attempt(load, STALE_REFINEMENTS) || (basis.reset(basis.labels) && this.attempt(load));
  }

  /** The inner products of lanes r ≤ s ≤ 2 of u's tail, at 4r + s. */
  tailGram(): Float64Array {
    const gram = workReals(12);
    const { weight } = this.basis.structure;
    for (const i of this.support.rows) addProducts(gram, this.rest, i, weight[i]);
    for (let p = 1; 4 * p < this.loose.length; p++) addProducts(gram, this.loose, p, 1);
    return gram;
  }

  /** The norm of u's tail at the weights h. Unlike the Gram matrix, it keeps its digits when the lanes cancel. */
  tailNorm(h: ArrayLike<number>): number {
    const { weight } = this.basis.structure;
    let squares = 0;
    for (const i of this.support.rows) squares += weight[i] * combine(this.rest, i, h) ** 2;
    for (let p = 1; 4 * p < this.loose.length; p++) squares += combine(this.loose, p, h) ** 2;
    return Math.sqrt(squares);
  }

  /** The worst relative residual of the optimality conditions at the weights h, given that of the large cone. */
  residualAt(h: readonly number[], { bSize, cSize }: Load, miss: Record<Side, number>): number {
    const { nodes, structure } = this.basis;
    const sizes = h.map(Math.abs);
    let primalSize = Math.max(h[3], dot(sizes, bSize));
    let dualSize = dot(sizes, cSize);
    for (let p = 0; p < nodes.length; p++) {
      const size = Math.abs(combine(this.values, p, h));
      if (nodes[p] < structure.block.A.cols) primalSize = Math.max(primalSize, size);
      else dualSize = Math.max(dualSize, size);
    }
    const primal = Math.max(dot(sizes, this.largestResiduals.rows), miss.primal);
    const dual = Math.max(dot(sizes, this.largestResiduals.columns), miss.dual);
    return Math.max(primal / primalSize, dual / dualSize);
  }

  /** Like `solve`, but it leaves the basis as it is. */
  attempt(load: Load, maxSteps = MAX_REFINEMENTS): boolean {
    const { basis, size } = this;
    this.support.include(load, basis.nodes);
    this.values.fill(0, 0, 4 * basis.nodes.length);
    this.evaluate(load);
    this.correct(load);
    const primalSize = this.measure(load);
    for (let step = 1; step <= maxSteps; step++) {
      this.correct(load);
      findExtremes(basis, this.residuals, this.largestResiduals);
      const { columns, rows } = this.largestResiduals;
      const goal = step < maxSteps ? 2 * ROUNDING * basis.structure.gain : SOLVED_RESIDUAL;
      if (!(isWithin(columns, goal, size) && isWithin(rows, goal, size))) continue;
      // A residual under the rounding of its terms is luck, which no combination of the lanes shares.
      for (let lane = 0; lane < 4; lane++) {
        columns[lane] = Math.max(columns[lane], ROUNDING * size[lane]);
        rows[lane] = Math.max(rows[lane], ROUNDING * primalSize[lane]);
      }
      estimateErrors(basis, this.largestResiduals, size, this.errors);
      return [this.errors.primal, this.errors.dual].every((error) => isWithin(error, LARGEST_SOLVE_ERROR, size));
    }
    return false;
  }

  private correct(load: Load): void {
    this.basis.inverse.addTimesLanes(this.residuals, this.values);
    this.evaluate(load);
  }

  /** From `values`, finds everything else and the residuals at the nodes. */
  private evaluate({ b, c }: Load): void {
    const { values, y, rest, residuals, support } = this;
    const { nodes, structure } = this.basis;
    const { weight, loose } = structure;
    const { A } = structure.block;
    for (const i of support.rows) assign(rest, i, b, i);
    for (let p = 0; p < nodes.length; p++) if (nodes[p] < A.cols) subtractColumn(rest, A, nodes[p], values, p);
    for (const i of support.rows) assign(y, i, rest, i, weight[i]);
    for (let p = 0; p < nodes.length; p++) if (nodes[p] >= A.cols) assign(y, nodes[p] - A.cols, values, p);
    for (let p = 0; p < loose.length; p++) {
      assign(this.loose, p, c, loose[p]);
      subtractProduct(this.loose, p, A, loose[p], y);
      assign(this.loose, p, this.loose, p, -1);
      subtractColumn(rest, A, loose[p], this.loose, p);
    }
    for (let p = 0; p < nodes.length; p++) {
      if (nodes[p] >= A.cols) assign(residuals, p, rest, nodes[p] - A.cols);
      else {
        assign(residuals, p, c, nodes[p]);
        subtractProduct(residuals, p, A, nodes[p], y);
      }
    }
  }

  /** Finds `size`, and returns the largest entry of b or x in each lane. */
  private measure({ bSize, cSize }: Load): Float64Array {
    const { size } = this;
    findExtremes(this.basis, this.values, this.largestValues);
    const primalSize = this.largestValues.columns;
    raise(primalSize, bSize, 0);
    for (let p = 0; 4 * p < this.loose.length; p++) raise(primalSize, this.loose, p);
    size.set(primalSize);
    raise(size, cSize, 0);
    for (const i of this.support.rows) raise(size, this.y, i);
    return primalSize;
  }
}

function isWithin(parts: Float64Array, share: number, sizes: Float64Array): boolean {
  return parts.every((part, lane) => part <= share * sizes[lane]);
}

function addProducts(gram: Float64Array, lanes: Float64Array, k: number, weight: number): void {
  for (let r = 0; r < 3; r++) {
    const scaled = weight * lanes[4 * k + r];
    for (let s = r; s < 3; s++) gram[4 * r + s] += scaled * lanes[4 * k + s];
  }
}
