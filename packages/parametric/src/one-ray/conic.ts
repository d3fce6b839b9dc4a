import { ROUNDING, type Side } from '@conepath/partition/internal';
import { combine } from './lanes.js';
import type { Margin } from './quadratic.js';
import type { Response } from './response.js';
import { SURE } from './tolerances.js';

/**
 * Weights (f, g₀, g₁, t) for the four lanes. The side that stands still is scaled by f and the one that moves by g₀,
 * η is g₁ / g₀, and t is the cone's head. Positive multiples are the same point.
 */
export type Weights = readonly [f: number, g0: number, g1: number, t: number];

/**
 * The weights at which a response is optimal but for its margins. The cone's s is 2t·e₀ − u, so it takes u₀ = t, which
 * is a plane, and u₀ = ‖ū‖, which is a conic section in that plane.
 *
 * Let a be the lanes' heads and κ = a₃ − 1. The lanes of b are orthogonal to those of c, so eliminating t leaves
 *
 *     φ f² = gᵀΨg,   φ = 2a₀² + σκ‖u₀‖²,   Ψᵣₛ = 2aᵣaₛ − σκ uᵣᵀuₛ   (r, s = 1, 2),
 *
 * where σ is 1 if c moves and −1 if b does. No formula divides by κ, which is zero for a quadratic program.
 */
export class Conic {
  /** Whether φ is zero. Then η is fixed and the solution is free to slide. */
  readonly standsStill: boolean;
  private readonly sigma: number;
  private readonly kappa: number;
  private readonly heads: readonly number[];
  /** The inner products of the lanes of u, at 4r + s for r ≤ s. */
  private readonly gram: Float64Array;
  private readonly phi: number;
  private readonly psi: readonly [psi11: number, psi12: number, psi22: number];

  constructor(
    readonly response: Response,
    readonly side: Side,
  ) {
    const { loose } = response;
    const error = response.errors.cone;
    const unlessNoise = (value: number, lane: number): number => (Math.abs(value) > SURE * error[lane] ? value : 0);
    this.sigma = side === 'dual' ? 1 : -1;
    this.kappa = unlessNoise(loose[3] - 1, 3);
    this.heads = [0, 1, 2].map((lane) => unlessNoise(loose[lane], lane));
    this.gram = response.tailGram();
    for (let r = 0; r < 3; r++) for (let s = r; s < 3; s++) this.gram[4 * r + s] += this.heads[r] * this.heads[s];
    this.phi = this.coefficient(0, 0, this.sigma);
    this.psi = [
      this.coefficient(1, 1, -this.sigma),
      this.coefficient(1, 2, -this.sigma),
      this.coefficient(2, 2, -this.sigma),
    ];
    this.standsStill = this.phi === 0;
  }

  /** The point with f > 0 and t > 0 at a parameter, if there is one. */
  pointAt(g0: number, g1: number): Weights | undefined {
    const { heads, phi } = this;
    const psi = this.psiAt(g0, g1);
    if (!(phi > 0 && psi > 0)) return undefined;
    const f = Math.sqrt(psi / phi);
    const [still, moving] = [f * heads[0], g0 * heads[1] + g1 * heads[2]];
    const gap = this.sigma * (still - moving);
    if (!(gap > Math.sqrt(ROUNDING) * (Math.abs(still) + Math.abs(moving)))) return undefined;
    const squares = (still + moving) ** 2 + this.response.tailNorm([f, g0, g1, 0]) ** 2;
    return [f, g0, g1, squares / (2 * gap)];
  }

  /** The tangent at a point that keeps f fixed. Along it, g₀ dg₁ − g₁ dg₀ = gᵀΨg. */
  tangentAt([, g0, g1]: Weights): Weights {
    const { heads, gram, psi } = this;
    const t = heads[2] * (gram[5] * g0 + gram[6] * g1) - heads[1] * (gram[6] * g0 + gram[10] * g1);
    return [0, -(psi[1] * g0 + psi[2] * g1), psi[0] * g0 + psi[1] * g1, this.sigma * t];
  }

  /** The other point of the conic with the same η, scaled so that its Lorentz product with the first is 1. */
  mirrorOf([f, g0, g1]: Weights): Weights {
    const psi = this.psiAt(g0, g1);
    const factor = (this.sigma * this.kappa) / (2 * psi);
    const gap = this.sigma * (f * this.heads[0] - g0 * this.heads[1] - g1 * this.heads[2]);
    return [-factor * f, factor * g0, factor * g1, gap / (2 * psi)];
  }

  psiAt(g0: number, g1: number): number {
    return g0 * (this.psi[0] * g0 + 2 * this.psi[1] * g1) + this.psi[2] * g1 * g1;
  }

  /** gᵀΨg as g₁ grows by λ · step. */
  psiAlong(g0: number, g1: number, step: number): Margin {
    const { psi, gram } = this;
    const error = this.response.errors.cone;
    const norms = [Math.abs(g0) * Math.sqrt(gram[5]) + Math.abs(g1) * Math.sqrt(gram[10]), Math.sqrt(gram[10])];
    const errors = [Math.abs(g0) * error[1] + Math.abs(g1) * error[2], error[2]];
    return {
      value: [this.psiAt(g0, g1), 2 * step * (psi[1] * g0 + psi[2] * g1), psi[2]],
      noise: [2 * norms[0] * errors[0], 2 * (norms[0] * errors[1] + norms[1] * errors[0]), 2 * norms[1] * errors[1]],
    };
  }

  /** Whether the side that stands still needs no u, and Ψ is the determinant of the other side's. */
  mayRest(): boolean {
    const error = this.response.errors.cone;
    return Math.sqrt(this.gram[0]) <= SURE * error[0] && Math.abs(this.sigma * this.kappa - 1) <= SURE * error[3];
  }

  /** The head of the large cone's vector on the side that moves, while the other rests. */
  restingHeadAt(g0: number, g1: number): number {
    return -this.sigma * (g0 * this.heads[1] + g1 * this.heads[2]);
  }

  /** By how much the large cone's x, and its s, miss their conditions at the weights h. */
  missAt(h: Weights): Record<Side, number> {
    const { response } = this;
    if (this.standsStill) return { primal: Math.sqrt(this.gram[0]), dual: Math.sqrt(this.gram[0]) };
    const head = combine(response.loose, 0, h);
    return { primal: Math.abs(head - response.tailNorm(h)), dual: Math.abs(head - h[3]) };
  }

  /** The relative change in g₀ and g₁ that has the same effect as the rounding of gᵀΨg. */
  cancellationAt(g0: number, g1: number): number {
    const terms = Math.abs(g0) * Math.sqrt(this.gram[5]) + Math.abs(g1) * Math.sqrt(this.gram[10]);
    const heads = Math.abs(g0 * this.heads[1]) + Math.abs(g1 * this.heads[2]);
    const { psi } = this;
    const sensitivity = Math.abs(g0 * (psi[0] * g0 + psi[1] * g1)) + Math.abs(g1 * (psi[1] * g0 + psi[2] * g1));
    return (ROUNDING * (2 * heads ** 2 + Math.abs(this.kappa) * terms ** 2)) / sensitivity;
  }

  /** 2aᵣaₛ + sign · κ uᵣᵀuₛ, and exactly zero if that is within its error. */
  private coefficient(r: number, s: number, sign: number): number {
    const { heads, gram, kappa } = this;
    const error = this.response.errors.cone;
    const value = 2 * heads[r] * heads[s] + sign * kappa * gram[4 * r + s];
    const [normR, normS] = [Math.sqrt(gram[5 * r]), Math.sqrt(gram[5 * s])];
    const ofHeads = 2 * (Math.abs(heads[r]) * error[s] + Math.abs(heads[s]) * error[r]);
    const ofGram = Math.abs(kappa) * (normR * error[s] + normS * error[r]);
    const ofKappa = kappa === 0 ? 0 : error[3] * Math.abs(gram[4 * r + s]);
    return Math.abs(value) > SURE * (ofHeads + ofGram + ofKappa) ? value : 0;
  }
}
