import { addMultiple, dot, maxNorm, workReals } from '@conepath/linalg';
import {
  chordSteps,
  copyPoint,
  type Effort,
  Face,
  type FacePoint,
  Jacobian,
  layoutOf,
  mayBeUnattained,
  ROUNDING,
  rangesOf,
  refine,
  rescale,
  residualOf,
  SOLVED_RESIDUAL,
} from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import { type Centring, centringOf } from './centring.js';
import { plainRoot } from './plain-root.js';
import { Series } from './series.js';
import { LARGEST_NOISE, LEAST_TRUNCATION, NOISE_FACTOR, ORDER, REFINED_NOISE, RESIDUAL_FACTOR } from './tolerances.js';

/** The longest step in t, in which the largest entry moves by about as much. */
const LONGEST_REACH = 2;
/** A linear series goes until the parameter has turned by the angle with this tangent. */
const LINEAR_ADVANCE = 8;

/** A series may end at this order, if it reaches this many times further than to a plain root. */
const LEAST_ORDER = 8;
const FORESIGHT = 2.5;

export interface Expansion {
  readonly series: Series;
  /** The series is good for t up to this. */
  readonly reach: number;
  readonly turns: boolean;
  /** Whether the series ends exactly at order 1. */
  readonly isLinear: boolean;
  /** What one rounding error in each equation does to each entry of w. */
  readonly noise: Float64Array;
  readonly largestNoise: number;
  /** The dimension of the Jacobian's null space. */
  readonly nullity: number;
  readonly residual: number;
}

/**
 * The solution of a point's face system as η moves. There is none if the labels hold at that η only, if the point is
 * too near a singular one, or if the solution is not unique and a margin is zero.
 */
export function expand(
  estimate: FacePoint,
  heading: Heading,
  effort: Effort,
  leastOrder = LEAST_ORDER,
): Expansion | undefined {
  const point = normalized(estimate);
  const face = new Face(point.block, point.labels);
  let jacobian = new Jacobian(face, point.w, effort);
  if (!(chordSteps(jacobian, point.w) <= SOLVED_RESIDUAL / 10)) {
    if (!refine(point, effort).solved) return undefined;
    jacobian = new Jacobian(face, point.w, effort);
  }
  if (jacobian.isDeficient && mayBeUnattained(point, ROUNDING)) return undefined;
  effort.expansions++;
  return new Recurrence(point, jacobian, effort, leastOrder).run(heading);
}

/** The same solution, followed the other way. */
export function reversed(expansion: Expansion): Expansion {
  const { start, terms, heading } = expansion.series;
  const mirrored = terms.map((term, k) => (k % 2 === 0 ? term : term.map((entry) => -entry)));
  return { ...expansion, series: new Series(start, mirrored, heading > 0 ? -1 : 1) };
}

/** A copy with ‖u‖ = 1 and each side scaled to 1. */
function normalized(estimate: FacePoint): FacePoint {
  const point = copyPoint(estimate);
  const { block, w } = point;
  const { tau, sigma, u } = layoutOf(block);
  const length = Math.hypot(w[u], w[u + 1]);
  w[u] /= length;
  w[u + 1] /= length;
  if (block.movesB) w[tau] *= length;
  if (block.movesC) w[sigma] *= length;
  rescale(point);
  return point;
}

/**
 * All orders from one factorization. The system leaves three things open: the scale of each side, and the speed. Keeping
 * higher terms orthogonal to those makes t an arc length, in which a solution that runs off or moves like a root is regular.
 */
class Recurrence {
  private readonly face: Face;
  private readonly residual: Float64Array;
  private readonly samples: Float64Array[];
  private readonly rawNoise: number;
  private readonly gauge: Float64Array[] = [];
  private readonly centrings: Centring[] = [];

  constructor(
    private readonly point: FacePoint,
    private readonly jacobian: Jacobian,
    private readonly effort: Effort,
    private readonly leastOrder: number,
  ) {
    this.face = jacobian.face;
    this.residual = workReals(this.face.equations);
    this.samples = [jacobian.noise(0), jacobian.noise(1)];
    this.rawNoise = Math.max(ROUNDING, ...this.samples.map(maxNorm));
  }

  run(heading: Heading): Expansion | undefined {
    const { point, face, jacobian } = this;
    const { w } = point;
    const { u, ray, y } = face.at;
    if (jacobian.nullity > 0 && !this.findCentrings()) return undefined;
    const tangent = workReals(w.length);
    tangent[u] = -heading * w[u + 1];
    tangent[u + 1] = heading * w[u];
    const terms = [w, tangent];
    this.solveOrder(terms, 1, 2);
    const rayNoise = Math.max(ROUNDING, ...this.samples.map((sample) => maxNorm(sample.subarray(ray, y))));
    const turns = maxNorm(tangent.subarray(ray, y)) > NOISE_FACTOR * rayNoise * maxNorm(tangent);
    const isLinear = !turns && this.centrings.length === 0;
    if (!isLinear) this.fixGauge(tangent);
    const speed = maxNorm(tangent);
    for (let i = 0; i < w.length; i++) tangent[i] /= speed;
    const noise = this.noise();
    const largestNoise = maxNorm(noise);
    if (!(largestNoise <= LARGEST_NOISE)) return undefined;
    const truncation = Math.max(LEAST_TRUNCATION, NOISE_FACTOR * largestNoise);
    const reach = isLinear ? LINEAR_ADVANCE * speed : this.addOrders(terms, truncation, turns);
    const series = new Series(point, terms, heading);
    const far = series.pointAt(reach).w;
    const residual = residualOf(face, far, this.residual) / maxNorm(far);
    if (!(reach > 0 && residual <= RESIDUAL_FACTOR * truncation)) return undefined;
    if (jacobian.isDeficient && !this.holdsExactly(series, reach, truncation)) return undefined;
    return { series, reach, turns, isLinear, noise, largestNoise, nullity: jacobian.nullity, residual };
  }

  /** Equations that the solves leave out must hold by themselves. Halfway, where truncation is nothing, that shows sharply. */
  private holdsExactly(series: Series, reach: number, truncation: number): boolean {
    const { w } = series.pointAt(reach / 2);
    return (
      residualOf(this.face, w, this.residual) <= Math.max(SOLVED_RESIDUAL, truncation / NOISE_FACTOR / 10) * maxNorm(w)
    );
  }

  private findCentrings(): boolean {
    const { point, rawNoise, effort } = this;
    for (const side of ['primal', 'dual'] as const) {
      const centring = centringOf(point, side, rawNoise, effort);
      if (centring === 'blocked') return false;
      if (centring !== 'unique') this.centrings.push(centring);
    }
    return true;
  }

  private solveOrder(terms: readonly Float64Array[], k: number, passes: number): void {
    for (let pass = 0; pass < passes; pass++) {
      this.face.evaluate(terms, k, this.residual);
      this.jacobian.correct(this.residual, terms[k]);
      for (const centring of this.centrings) centring.centre(terms, k);
      this.project(terms[k]);
    }
  }

  private fixGauge(tangent: Float64Array): void {
    const { w } = this.point;
    for (const side of ['primal', 'dual'] as const) {
      const scaling = workReals(w.length);
      for (const [from, to] of rangesOf(this.face.at, side)) scaling.set(w.subarray(from, to), from);
      for (const centring of this.centrings) centring.centre([w, scaling], 1);
      this.addToGauge(scaling);
    }
    this.project(tangent);
    if (this.rawNoise > REFINED_NOISE) this.solveOrder([w, tangent], 1, 1);
    this.addToGauge(tangent);
  }

  private addToGauge(vector: Float64Array): void {
    const unit = workReals(vector.length);
    addMultiple(unit, 1 / Math.sqrt(dot(vector, vector)), vector);
    this.gauge.push(unit);
  }

  private project(vector: Float64Array): void {
    for (const unit of this.gauge) {
      let share = 0;
      for (let i = 0; i < vector.length; i++) share += vector[i] * unit[i];
      for (let i = 0; i < vector.length; i++) vector[i] -= share * unit[i];
    }
  }

  /** Returns the reach. It stops at a lower order once that reaches well past a plain root of a margin. */
  private addOrders(terms: Float64Array[], truncation: number, turns: boolean): number {
    let enough = LONGEST_REACH;
    // Symmetry can make single orders vanish, so the last three count.
    let smallTerms = 0;
    let power = 1;
    let k = 1;
    while (k++ < ORDER && (k <= this.leastOrder || smallTerms < 3)) {
      for (const centring of this.centrings) centring.record(terms, k - 1, turns);
      terms.push(workReals(terms[0].length));
      this.solveOrder(terms, k, this.rawNoise > REFINED_NOISE ? 2 : 1);
      if (k === 2) enough = Math.min(enough, FORESIGHT * plainRoot(this.point, terms));
      power = k === 2 ? enough * enough : power * enough;
      smallTerms = maxNorm(terms[k]) * power <= truncation ? smallTerms + 1 : 0;
    }
    let reach = LONGEST_REACH;
    for (k = terms.length - 3; k < terms.length; k++)
      reach = Math.min(reach, (truncation / maxNorm(terms[k])) ** (1 / k));
    return reach;
  }

  private noise(): Float64Array {
    const noise = workReals(this.point.w.length).fill(ROUNDING);
    for (const sample of this.samples) {
      for (const centring of this.centrings) centring.centre([this.point.w, sample], 1);
      this.project(sample);
      for (let i = 0; i < noise.length; i++) noise[i] = Math.max(noise[i], Math.abs(sample[i]));
    }
    return noise;
  }
}
