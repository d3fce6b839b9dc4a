import { dot, workReals } from '@conepath/linalg';
import {
  ALONG_RAY,
  ANYTHING,
  addMultiple,
  directionSize,
  directionTolerance,
  type Effort,
  type FacePoint,
  FlatSpace,
  layoutOf,
  NOTHING,
  ownFreedoms,
  reduceOn,
  type Side,
  type Terms,
} from '@conepath/partition/internal';

/** A margin that a flat direction moves: a head, or the determinant of the entries from `head` to `end`. */
interface Barrier {
  readonly head: number;
  readonly end: number;
  /** The series of the margin and of its reciprocal. */
  readonly margin: number[];
  readonly reciprocal: number[];
}

/**
 * Picks one solution where a side has many. Any one may lose a margin that others keep, so this follows the minimizer
 * of φ(x) − ∇φ(x₀)ᵀx over the optimal set, with φ = −Σ log margin. It starts at x₀, and keeps every margin that can be kept.
 */
export class Centring {
  /** Flat directions in the layout of w, orthonormal in the Hessian of φ. */
  private readonly basis: Float64Array[] = [];
  private readonly barriers: Barrier[] = [];
  private readonly rays: number[] = [];
  /** The series of the Lagrange multipliers, whose order 0 is zero. */
  private readonly multipliers: Float64Array[] = [];
  private readonly space: FlatSpace;
  private readonly offset: number;

  constructor(
    private readonly point: FacePoint,
    private readonly side: Side,
    noise: number,
    effort: Effort,
  ) {
    const { heads } = point.block;
    const tolerance = directionTolerance(noise);
    const freedom = ownFreedoms(point, side);
    this.offset = side === 'primal' ? 0 : layoutOf(point.block).s;
    this.space = new FlatSpace(point, side, freedom, tolerance, effort);
    const spanning = this.flatDirections(freedom);
    const coordinates: number[] = [];
    for (let cone = 0; cone < freedom.length && spanning.length > 0; cone++) {
      if (freedom[cone] === NOTHING) continue;
      if (freedom[cone] === ALONG_RAY) this.rays.push(cone);
      const head = heads[cone];
      const end = freedom[cone] === ANYTHING ? heads[cone + 1] : head + 1;
      const own = Array.from({ length: end - head }, (_, i) => this.offset + head + i);
      if (!spanning.some((vector) => own.some((j) => Math.abs(vector[j]) > tolerance))) continue;
      this.barriers.push({ head, end, margin: [], reciprocal: [] });
      for (const j of own) coordinates.push(j);
    }
    this.gradient([point.w], 0);
    for (const vector of reduceOn(spanning, coordinates, tolerance).vectors) {
      effort.spend(this.basis.length * vector.length);
      this.centre([point.w, vector], 1);
      const length = Math.sqrt(this.pair(vector, this.gradient([point.w, vector], 1)));
      this.basis.push(vector.map((entry) => entry / length));
    }
  }

  /** Whether there is a choice that moves any margin. */
  get isNeeded(): boolean {
    return this.basis.length > 0;
  }

  /** Moves term k within the flat space, so that its order of the minimum's condition holds. */
  centre(terms: Terms, k: number): void {
    for (let pass = 0; pass < 2 && this.isNeeded; pass++) {
      const residual = this.residual(terms, k);
      for (const vector of this.basis) addMultiple(terms[k], -this.pair(vector, residual), vector);
    }
  }

  /** Takes note of a finished term. */
  record(terms: Terms, k: number): void {
    const residual = this.residual(terms, k);
    if (this.rays.length > 0) this.multipliers[k] = this.space.multipliers(residual);
  }

  private flatDirections(freedom: Uint8Array): Float64Array[] {
    const { block } = this.point;
    const at = layoutOf(block);
    return Array.from({ length: this.space.dimension }, (_, member) => {
      const direction = this.space.combine([member], [1]);
      const { change, y } = direction;
      if (this.side === 'dual') change.fill(0, 0, block.free);
      for (let cone = 0; cone < freedom.length; cone++) {
        if (freedom[cone] === NOTHING) change.fill(0, block.heads[cone], block.heads[cone + 1]);
      }
      const vector = workReals(at.length);
      const size = directionSize(direction);
      for (let j = 0; j < change.length; j++) vector[this.offset + j] = change[j] / size;
      for (let i = 0; i < y.length; i++) vector[at.y + i] = y[i] / size;
      return vector;
    });
  }

  private pair(vector: Float64Array, gradient: Float64Array): number {
    return dot(gradient, vector.subarray(this.offset, this.offset + gradient.length));
  }

  /** Order k of ∇φ, less what the turning of the rays adds to the multipliers' part. */
  private residual(terms: Terms, k: number): Float64Array {
    const { block } = this.point;
    const { ray } = layoutOf(block);
    const sign = this.side === 'primal' ? 1 : -1;
    const residual = this.gradient(terms, k);
    for (const cone of this.rays) {
      const head = block.heads[cone];
      for (let order = 1; order < k; order++) {
        const [turn, multiplier] = [terms[order], this.multipliers[k - order]];
        for (let j = head + 1; j < block.heads[cone + 1]; j++) residual[head] -= sign * turn[ray + j] * multiplier[j];
      }
    }
    return residual;
  }

  private gradient(terms: Terms, k: number): Float64Array {
    const { offset } = this;
    const gradient = workReals(this.point.block.A.cols);
    for (const { head, end, margin, reciprocal } of this.barriers) {
      const isScalar = end - head === 1;
      margin[k] = isScalar ? terms[k][offset + head] : determinantTerm(terms, k, offset + head, offset + end);
      let sum = k === 0 ? -1 : 0;
      for (let order = 1; order <= k; order++) sum += margin[order] * reciprocal[k - order];
      reciprocal[k] = -sum / margin[0];
      if (isScalar) gradient[head] = -reciprocal[k];
      for (let order = 0; order <= k && !isScalar; order++) {
        const factor = 2 * reciprocal[k - order];
        for (let j = head; j < end; j++) gradient[j] += (j === head ? -factor : factor) * terms[order][offset + j];
      }
    }
    return gradient;
  }
}

/** Order k of the determinant of the entries from `head` to `end`. */
export function determinantTerm(terms: Terms, k: number, head: number, end: number): number {
  let sum = 0;
  for (let order = Math.max(0, k - terms.length + 1); 2 * order <= k; order++) {
    const [one, other] = [terms[order], terms[k - order]];
    let product = one[head] * other[head];
    for (let j = head + 1; j < end; j++) product -= one[j] * other[j];
    sum += 2 * order === k ? product : 2 * product;
  }
  return sum;
}
