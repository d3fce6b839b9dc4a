import { workReals } from '@conepath/linalg';
import {
  ALONG_RAY,
  type Effort,
  type FacePoint,
  type FlatSpace,
  layoutOf,
  leastMargin,
  type Side,
  type Terms,
} from '@conepath/partition/internal';
import { determinantTerm } from './determinant.js';
import type { FlatProjection, MovedCone } from './flat-projection.js';
import { flatSetOf } from './flat-set.js';
import { NOISE_FACTOR } from './tolerances.js';

/** A margin that flat directions move, with its series and that of its reciprocal. */
interface Barrier extends MovedCone {
  readonly margin: number[];
  readonly reciprocal: number[];
}

/**
 * How to pick one solution on a side that has many: `unique` if no margin depends on the choice, and `blocked` if one
 * that does is not surely positive.
 */
export function centringOf(
  point: FacePoint,
  side: Side,
  noise: number,
  effort: Effort,
): Centring | 'unique' | 'blocked' {
  const set = flatSetOf(point, side, noise, effort);
  if (!set) return 'unique';
  const { space, freedom, support } = set;
  if (support.cones.some(({ cone }) => !(leastMargin(point, cone, side) > NOISE_FACTOR * noise))) return 'blocked';
  const projection = set.projectionAt(point);
  const rays = support.cones.filter(({ cone }) => freedom[cone] === ALONG_RAY);
  return new Centring(point, side, space, projection, support.cones, rays);
}

/**
 * Any one solution may lose a margin that others keep, so a series follows the minimizer of φ(x) − ∇φ(x₀)ᵀx over the
 * optimal set, with φ = −Σ log margin. It starts at x₀, whatever that is, and keeps every margin that can be kept.
 */
export class Centring {
  private readonly barriers: Barrier[];
  /** The series of the Lagrange multipliers, whose order 0 is zero. */
  private readonly multipliers: Float64Array[] = [];
  private readonly gradient: Float64Array;
  private readonly offset: number;

  constructor(
    private readonly point: FacePoint,
    private readonly side: Side,
    private readonly space: FlatSpace,
    private readonly projection: FlatProjection,
    cones: readonly MovedCone[],
    private readonly rays: readonly MovedCone[],
  ) {
    this.offset = side === 'primal' ? 0 : layoutOf(point.block).s;
    this.barriers = cones.map(({ cone, head, end }) => ({ cone, head, end, margin: [], reciprocal: [] }));
    this.gradient = workReals(point.block.A.cols);
    this.findGradient([point.w], 0);
  }

  /** Moves term k within the flat space, so that its order of the minimum's condition holds. */
  centre(terms: Terms, k: number): void {
    this.findGradient(terms, k);
    this.projection.addTo(terms[k], this.gradient);
  }

  /** Takes note of a finished term. */
  record(terms: Terms, k: number, turns: boolean): void {
    this.findGradient(terms, k);
    if (turns && this.rays.length > 0) this.multipliers[k] = this.space.multipliers(this.gradient);
  }

  /** Order k of ∇φ, less what the turning of the rays adds to the multipliers' part. */
  private findGradient(terms: Terms, k: number): void {
    const { offset, gradient, multipliers } = this;
    for (const { head, end, margin, reciprocal } of this.barriers) {
      const isScalar = end - head === 1;
      margin[k] = isScalar ? terms[k][offset + head] : determinantTerm(terms, k, offset + head, offset + end);
      let sum = k === 0 ? -1 : 0;
      for (let order = 1; order <= k; order++) sum += margin[order] * reciprocal[k - order];
      reciprocal[k] = -sum / margin[0];
      if (isScalar) gradient[head] = -reciprocal[k];
      for (let j = head; j < end && !isScalar; j++) {
        let product = 0;
        for (let order = 0; order <= k; order++) product += reciprocal[k - order] * terms[order][offset + j];
        gradient[j] = j === head ? -2 * product : 2 * product;
      }
    }
    if (multipliers.length === 0) return;
    const { heads, A } = this.point.block;
    const ray = 2 * A.cols;
    for (const { cone, head } of this.rays) {
      let sum = 0;
      for (let order = 1; order < k; order++) {
        for (let j = head + 1; j < heads[cone + 1]; j++) sum += terms[order][ray + j] * multipliers[k - order][j];
      }
      gradient[head] += this.side === 'primal' ? -sum : sum;
    }
  }
}
