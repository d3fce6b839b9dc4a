import { workReals } from '@conepath/linalg';
import { type FacePoint, parameterOf, type Terms } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import { derivative, type Polynomial, solveBetween, valueAt } from './polynomial.js';

/** A solution of a face system as a power series in t, on which η moves one way. */
export class Series {
  /** u(t) is the unit vector u(0), plus `advance` times the unit vector at a right angle to it. */
  readonly advance: Polynomial;
  private readonly u0: number;
  private readonly u1: number;

  constructor(
    readonly start: FacePoint,
    readonly terms: Terms,
    readonly heading: Heading,
  ) {
    const last = start.w.length - 1;
    [this.u0, this.u1] = [start.w[last - 1], start.w[last]];
    this.advance = terms.map((w, k) => (k === 0 ? 0 : heading * (this.u0 * w[last] - this.u1 * w[last - 1])));
  }

  pointAt(t: number): FacePoint {
    const { terms, start } = this;
    const w = workReals(start.w.length);
    for (let k = terms.length - 1; k >= 0; k--) {
      const term = terms[k];
      for (let i = 0; i < w.length; i++) w[i] = w[i] * t + term[i];
    }
    return { block: start.block, labels: start.labels.slice(), w };
  }

  coefficients(index: number): number[] {
    const { terms } = this;
    const result: number[] = [];
    for (let k = 0; k < terms.length; k++) result.push(terms[k][index]);
    return result;
  }

  etaAt(t: number): number {
    const turn = this.heading * valueAt(this.advance, t);
    return (this.u1 + turn * this.u0) / Math.max(0, this.u0 - turn * this.u1);
  }

  /** The angle by which u has turned at t. */
  angleAt(t: number): number {
    return Math.atan(valueAt(this.advance, t));
  }

  /** The derivative of that angle. */
  speedAt(t: number): number {
    return valueAt(derivative(this.advance), t) / (1 + valueAt(this.advance, t) ** 2);
  }

  /** The angle by which u has to turn to reach an η ahead. */
  angleTo(eta: number): number {
    const [v0, v1] = parameterOf(eta);
    return Math.atan2(this.heading * (this.u0 * v1 - this.u1 * v0), this.u0 * v0 + this.u1 * v1);
  }

  /** The t in [0, end] that comes nearest to η. */
  timeOf(eta: number, end: number): number {
    const angle = this.angleTo(eta);
    if (angle <= 0) return 0;
    return angle >= this.angleAt(end) ? end : solveBetween(this.advance, Math.tan(angle), 0, end);
  }
}
