import { parameterOf, type Side } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import type { Conic, Weights } from './conic.js';
import { combine } from './lanes.js';
import { firstRoot, type Quadratic, slopeAt, trim, valueAt } from './quadratic.js';
import type { Response } from './response.js';
import { SURE, SURE_TURN } from './tolerances.js';

const NOTHING: Weights = [0, 0, 0, 0];

/** The weights h(λ) = terms[0] + λ terms[1] + λ² terms[2] for λ ≥ 0. Every variable is then a quadratic in λ. */
export class Arc {
  readonly f: Quadratic;
  readonly g0: Quadratic;
  readonly g1: Quadratic;
  readonly t: Quadratic;
  /** Estimates of the errors of the coefficients of any x, and of any y or s. */
  readonly noise: Readonly<Record<Side, Quadratic>>;

  private constructor(
    readonly terms: readonly [Weights, Weights, Weights],
    response: Response,
    relativeError: number,
    readonly turns: boolean,
  ) {
    const [h0, h1, h2] = terms;
    const noise = (error: Float64Array): Quadratic => [
      noiseOf(h0, error, response, relativeError),
      noiseOf(h1, error, response, relativeError),
      noiseOf(h2, error, response, relativeError),
    ];
    this.noise = { primal: noise(response.errors.primal), dual: noise(response.errors.dual) };
    this.f = [h0[0], h1[0], h2[0]];
    this.g0 = [h0[1], h1[1], h2[1]];
    this.g1 = [h0[2], h1[2], h2[2]];
    const t: [number, number, number] = [h0[3], h1[3], h2[3]];
    trim(t, 0, noise(response.errors.cone));
    this.t = t;
  }

  /**
   * The conic from η on, as seen from the mirror point m. With the tangent h′, it is h + λh′ + ½λ²‖v‖²m, where v is the
   * part of the tangent's u that is not along the ray. So v = 0 is a straight line on which the ray does not turn.
   */
  static along(conic: Conic, eta: number, heading: Heading): Arc | undefined {
    const { response } = conic;
    const [g0, g1] = parameterOf(eta);
    const start = conic.pointAt(g0, g1);
    if (!start) return undefined;
    const tangent = scaled(conic.tangentAt(start), heading / conic.psiAt(g0, g1));
    const growth = tangent[3] / start[3];
    const turn = response.tailNorm(tangent.map((weight, lane) => weight - growth * start[lane]));
    const relativeError = conic.cancellationAt(g0, g1);
    const { cone } = response.errors;
    const noise =
      noiseOf(tangent, cone, response, relativeError) +
      Math.abs(growth) * noiseOf(start, cone, response, relativeError);
    const turns = turn > SURE * noise;
    if (turns && turn < SURE_TURN * SURE * noise) return undefined;
    const bend = turns ? scaled(conic.mirrorOf(start), turn ** 2 / 2) : NOTHING;
    return new Arc([start, tangent, bend], response, relativeError, turns);
  }

  /** The line through a point of a conic that stands still, in the sense of its tangent times `sense`. */
  static sliding(conic: Conic, start: Weights, sense: number): Arc {
    return Arc.straight(conic.response, start, scaled(conic.tangentAt(start), sense));
  }

  static straight(response: Response, start: Weights, direction: Weights): Arc {
    return new Arc([start, direction, NOTHING], response, 0, false);
  }

  /** Writes the quadratic of entry k of some lanes, times `factor`, from `out[at]` on. */
  project(lanes: Float64Array, k: number, factor: number, out: Float64Array, at: number): void {
    out[at] = factor * combine(lanes, k, this.terms[0]);
    out[at + 1] = factor * combine(lanes, k, this.terms[1]);
    out[at + 2] = factor * combine(lanes, k, this.terms[2]);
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

function noiseOf(h: Weights, error: Float64Array, { size }: Response, relativeError: number): number {
  let noise = 0;
  for (let lane = 0; lane < 4; lane++) noise += Math.abs(h[lane]) * (error[lane] + relativeError * size[lane]);
  return noise;
}

function scaled([f, g0, g1, t]: Weights, factor: number): Weights {
  return [f * factor, g0 * factor, g1 * factor, t * factor];
}
