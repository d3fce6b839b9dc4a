import { opposite, parameterOf, type Side } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import type { Conic, Weights } from './conic.js';
import { firstRoot, type Margin, type Quadratic, slopeAt, trim, valueAt } from './quadratic.js';
import type { Response } from './response.js';
import { ARC_CANCELLATION, LARGEST_FIXED_TURN, LARGEST_SOLVE_ERROR, SURE, SURE_TURN } from './tolerances.js';

/** The weights h(λ) = terms[0] + λ terms[1] + λ² terms[2]. Every variable is then a quadratic in λ. */
export type Terms = readonly [Weights, Weights, Weights];

/** What the large cone does along an arc: its ray turns or is fixed, or it *rests* at zero on the side that stands still. */
export type Motion = 'turns' | 'fixed' | 'rests';

export const NOTHING: Weights = [0, 0, 0, 0];
export const STILL_LANE: Weights = [1, 0, 0, 0];

interface Shape {
  readonly motion: Motion;
  readonly terms: Terms;
  /** The terms of each side, if they are not `terms`. */
  readonly sides?: Record<Side, Terms>;
  /** The large cone's margin, if it is not t. */
  readonly cone?: Margin;
  readonly relativeError?: number;
}

/** A curve of weights, for λ ≥ 0. */
export class Arc {
  readonly motion: Motion;
  readonly terms: Readonly<Record<Side, Terms>>;
  /** Estimates of the errors of the coefficients of any x, and of any y or s. */
  readonly noise: Readonly<Record<Side, Quadratic>>;
  readonly cone: Margin;
  readonly f: Quadratic;
  readonly g0: Quadratic;
  readonly g1: Quadratic;
  private readonly t: Quadratic;

  private constructor(response: Response, { motion, terms, sides, cone, relativeError = 0 }: Shape) {
    const { errors, size } = response;
    const noise = (own: Terms, error: Float64Array): Quadratic => [
      noiseOf(own[0], error, size, relativeError),
      noiseOf(own[1], error, size, relativeError),
      noiseOf(own[2], error, size, relativeError),
    ];
    const lane = (r: number): [number, number, number] => [terms[0][r], terms[1][r], terms[2][r]];
    this.motion = motion;
    this.terms = sides ?? { primal: terms, dual: terms };
    this.noise = { primal: noise(this.terms.primal, errors.primal), dual: noise(this.terms.dual, errors.dual) };
    this.f = lane(0);
    this.g0 = lane(1);
    this.g1 = lane(2);
    const t = lane(3);
    this.t = t;
    this.cone = cone ?? { value: t, noise: noise(terms, errors.cone) };
    trim(t, 0, this.cone.noise);
  }

  /** The solutions of a basis from η on, whatever their margins. */
  static from(conic: Conic, eta: number, heading: Heading): Arc | undefined {
    return conic.standsStill ? Arc.atRest(conic, eta, heading) : Arc.along(conic, eta, heading);
  }

  static straight(response: Response, start: Weights, direction: Weights): Arc {
    return new Arc(response, { motion: 'fixed', terms: [start, direction, NOTHING] });
  }

  /**
   * The conic as seen from the mirror point m. With the tangent h′, it is h + λh′ + ½λ²‖v‖²m, where v is the part of
   * the tangent's u that is not along the ray. So v = 0 is a straight line on which the ray does not turn.
   */
  private static along(conic: Conic, eta: number, heading: Heading): Arc | undefined {
    const { response } = conic;
    const [g0, g1] = parameterOf(eta);
    const start = conic.pointAt(g0, g1);
    if (!start) return undefined;
    const tangent = scaled(conic.tangentAt(start), heading / conic.psiAt(g0, g1));
    const growth = tangent[3] / start[3];
    const turn = response.tailNorm(sum(tangent, scaled(start, -growth)));
    const relativeError = conic.cancellationAt(g0, g1);
    const noise = (h: Weights): number => noiseOf(h, response.errors.cone, response.size, relativeError);
    const zero = SURE * (noise(tangent) + Math.abs(growth) * noise(start));
    if (turn <= Math.min(zero, LARGEST_FIXED_TURN * start[3]))
      return new Arc(response, { motion: 'fixed', terms: [start, tangent, NOTHING], relativeError });
    if (!(turn >= SURE_TURN * zero && relativeError <= LARGEST_SOLVE_ERROR)) return undefined;
    const bend = scaled(conic.mirrorOf(start), turn ** 2 / 2);
    return new Arc(response, { motion: 'turns', terms: [start, tangent, bend], relativeError });
  }

  /**
   * With the large cone at rest, the conditions are those of a linear program, and each side is its own lanes alone.
   * The cone's other vector is ±u of the lanes that move, and its determinant gᵀΨg is the margin.
   */
  private static atRest(conic: Conic, eta: number, heading: Heading): Arc | undefined {
    const { response, side } = conic;
    const [g0, g1] = parameterOf(eta);
    if (!conic.mayRest() || !(conic.restingHeadAt(g0, g1) > 0)) return undefined;
    const moving: Terms = [[0, g0, g1, 0], [0, 0, heading, 0], NOTHING];
    const sides = { primal: moving, dual: moving, [opposite(side)]: [STILL_LANE, NOTHING, NOTHING] };
    const terms: Terms = [[1, g0, g1, 0], moving[1], NOTHING];
    return new Arc(response, { motion: 'rests', terms, sides, cone: conic.psiAlong(g0, g1, heading) });
  }

  weightsAt(lambda: number): Weights {
    return [valueAt(this.f, lambda), valueAt(this.g0, lambda), valueAt(this.g1, lambda), valueAt(this.t, lambda)];
  }

  etaAt(lambda: number): number {
    const { g0, g1 } = this;
    if (lambda < Number.POSITIVE_INFINITY) return valueAt(g1, lambda) / Math.max(0, valueAt(g0, lambda));
    const degree = g0[2] !== 0 || g1[2] !== 0 ? 2 : 1;
    return g1[degree] / Math.max(0, g0[degree]);
  }

  /**
   * Where the terms of g start to cancel, so that λ no longer tells η well. That is soon if the arc starts beside the
   * sharp tip of a hyperbola, as its mirror point is then near.
   */
  horizon(): number {
    const { g0, g1 } = this;
    if (this.motion !== 'turns') return Number.POSITIVE_INFINITY;
    const [first, second, third] = [0, 1, 2].map((k) => g0[0] * g0[k] + g1[0] * g1[k]);
    return firstRoot(first, second - Math.abs(second) / ARC_CANCELLATION, third - Math.abs(third) / ARC_CANCELLATION);
  }

  /** |dη/dλ|. */
  speedAt(lambda: number): number {
    const [g0, g1] = [valueAt(this.g0, lambda), valueAt(this.g1, lambda)];
    return Math.abs(g0 * slopeAt(this.g1, lambda) - g1 * slopeAt(this.g0, lambda)) / (g0 * g0);
  }

  /** Where the arc first comes to an η that lies ahead, which may be infinite; or infinity. */
  lambdaAt(eta: number, heading: Heading): number {
    const { g0, g1 } = this;
    const [u0, u1] = parameterOf(eta);
    const ahead = (k: number): number => heading * (u1 * g0[k] - u0 * g1[k]);
    return firstRoot(Math.max(0, ahead(0)), ahead(1), ahead(2));
  }
}

export function scaled(h: Weights, factor: number): Weights {
  return [h[0] * factor, h[1] * factor, h[2] * factor, h[3] * factor];
}

function sum(one: Weights, other: Weights): Weights {
  return [one[0] + other[0], one[1] + other[1], one[2] + other[2], one[3] + other[3]];
}

function noiseOf(h: Weights, error: Float64Array, size: Float64Array, relativeError: number): number {
  let noise = 0;
  for (let lane = 0; lane < 4; lane++) noise += Math.abs(h[lane]) * (error[lane] + relativeError * size[lane]);
  return noise;
}
