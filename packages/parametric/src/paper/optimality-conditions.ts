import { spectralValues } from '@conepath/cones';
import { maxNorm, norm } from '@conepath/linalg';
import type { Label, PrimalDual, StandardForm } from '@conepath/model';
import { fromStandardForm } from '@conepath/model/internal';
import { solve } from '@conepath/partition';
import { leastSingularValue } from './least-norm.js';
import { Linearization } from './linearization.js';
import { coneRanges, QuadraticSystem } from './quadratic-system.js';
import { RANK_TOLERANCE, RESIDUAL_TOLERANCE } from './tolerances.js';

/** (x; y; s; ε; 1) */
export type Point = Float64Array;

const MAX_NEWTON_STEPS = 30;
/** A factorization is kept for as long as each step with it shrinks the residual by this factor. */
const GOOD_CONTRACTION = 0.1;

/** The optimality conditions F (2) of a problem, near solutions with one strictly complementary partition. */
export class OptimalityConditions {
  readonly system: QuadraticSystem;
  private readonly cones: readonly { readonly head: number; readonly end: number }[];
  /** Where s begins in a point. */
  private readonly dual: number;
  private latest: Linearization | undefined;

  constructor(
    readonly form: StandardForm,
    private readonly partition: readonly Label[],
  ) {
    const { rows, cols } = form.A;
    const system = new QuadraticSystem(2 * cols + rows);
    const dual = rows + cols;
    [this.system, this.cones, this.dual] = [system, coneRanges(form), dual];
    system.addLinearParts(form, 1);
    for (let j = 0; j < cols; j++) system.add(rows + j, 1, dual + j);
    for (let j = 0; j < form.free; j++) system.add(dual + j, 1, dual + j);
    for (const { head, end } of this.cones) {
      for (let j = head; j < end; j++) system.add(dual + head, 1, j, dual + j);
      for (let j = head + 1; j < end; j++) {
        system.add(dual + j, 1, head, dual + j);
        system.add(dual + j, 1, j, dual + head);
      }
    }
  }

  point({ x, y, s }: PrimalDual, eps: number): Point {
    return this.system.point([...x, ...y, ...s], eps);
  }

  epsOf(w: Point): number {
    return w[this.system.eps];
  }

  /** The largest of the unknowns. */
  size(w: Point): number {
    return maxNorm(w.subarray(0, this.system.size));
  }

  /** The unknowns of w less those of `centre`. */
  offset(w: Point, centre: Point): Float64Array {
    return w.subarray(0, this.system.size).map((entry, j) => entry - centre[j]);
  }

  /** δ(ε): within this distance of w, every solution of F = 0 is optimal and has the same partition (Lemma 4). */
  radius(w: Point): number {
    return Math.min(...this.margins(w).map(({ margin }) => margin));
  }

  /** A direction in which δ grows: the margins' gradients, weighted toward the smallest. */
  inward(w: Point): Float64Array {
    const direction = new Float64Array(this.system.size);
    const radius = this.radius(w);
    for (const { margin, head, size } of this.margins(w)) {
      const weight = (radius / margin) ** 4;
      const tail = w.subarray(head + 1, head + size);
      const length = norm(tail) || 1;
      direction.set([weight, ...tail.map((entry) => (-weight * entry) / length)], head);
    }
    return direction;
  }

  /** The terms of δ, each with the entries of w that it depends on. */
  private margins(w: Point): { margin: number; head: number; size: number }[] {
    return this.cones.flatMap(({ head: x, end }, k) => {
      const s = this.dual + x;
      if (this.partition[k] === 'R') return [x, s].map((head) => ({ margin: w[head], head, size: 1 }));
      const head = this.partition[k] === 'B' ? x : s;
      return { margin: spectralValues(w, head, end - x)[1] / Math.SQRT2, head, size: end - x };
    });
  }

  /** The tails of the R cones' rays, with the heads scaled to 1. */
  rays(w: Point): number[] {
    return this.cones.flatMap(({ head, end }, k) =>
      this.partition[k] === 'R' ? Array.from(w.subarray(head + 1, end), (entry) => entry / w[head]) : [],
    );
  }

  /** σ_min of the Jacobian (5). */
  sigmaMin(w: Point): number {
    return leastSingularValue(this.system.derivatives(w).jacobian);
  }

  /** x has one unit, and y and s another. The optimal set is a product, so its nearest points are the same in these units. */
  linearize(w: Point): Linearization {
    const { cols } = this.form.A;
    // A side that is all zeros holds only rounding errors, which are no unit.
    const unit = (from: number, to: number): number => Math.max(maxNorm(w.subarray(from, to)), this.radius(w)) || 1;
    const units = new Float64Array(this.system.size).fill(unit(cols, this.system.size)).fill(unit(0, cols), 0, cols);
    this.latest = new Linearization(this.system, w, units, RANK_TOLERANCE);
    return this.latest;
  }

  /** The derivative by ε at the solution that was found last. It is only as fresh as the last factorization. */
  roughTangent(w: Point): Float64Array {
    return (this.latest ?? this.linearize(w)).tangent();
  }

  /**
   * The solution at the guess's ε that is nearest to `centre`, or `null` if Newton's method finds none.
   * Under strict complementarity the solutions at one ε are an affine set along the Jacobian's null space.
   */
  nearestSolution(guess: Point, centre: Point): Point | null {
    const found = this.newton(guess);
    if (!found || !this.latest?.isSingular) return found;
    return this.newton(this.moved(found, this.linearize(found).nullPart(this.offset(centre, found))));
  }

  /** An optimal pair from the interior-point solver, which lies well inside the optimal set. */
  centralSolution(eps: number): Point | null {
    const solution = solve(fromStandardForm(this.form), { at: eps });
    return solution.status === 'optimal' ? this.newton(this.point(solution, eps)) : null;
  }

  moved(w: Point, change: Float64Array, epsChange = 0): Point {
    const next = w.map((entry, j) => entry + (change[j] ?? 0));
    next[this.system.eps] += epsChange;
    return next;
  }

  /** A solution at the guess's ε, or `null` if Newton's method finds none. */
  newton(guess: Point): Point | null {
    let w = guess;
    let linear = this.latest && !this.latest.isSingular ? this.latest : this.linearize(w);
    let isFresh = linear.isSingular;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      const residual = this.system.residual(w);
      const size = linear.measure(residual);
      const next = this.moved(w, linear.correction(residual));
      const nextSize = linear.measure(this.system.residual(next));
      const isFast = nextSize < GOOD_CONTRACTION * size;
      if (!isFast && size <= RESIDUAL_TOLERANCE) return nextSize < size ? next : w;
      if (!Number.isFinite(norm(next))) break;
      if (isFresh || nextSize < size) w = next;
      isFresh = !isFast;
      if (isFresh) linear = this.linearize(w);
      else if (nextSize < Number.EPSILON / 16) return w;
    }
    this.latest = undefined;
    return null;
  }
}
