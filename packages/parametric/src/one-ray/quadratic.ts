import { SURE } from './tolerances.js';

/** q[0] + q[1] λ + q[2] λ². */
export type Quadratic = readonly [number, number, number];

export function valueAt(q: Quadratic, lambda: number): number {
  return q[0] + lambda * (q[1] + lambda * q[2]);
}

export function slopeAt(q: Quadratic, lambda: number): number {
  return q[1] + 2 * lambda * q[2];
}

/** A quadratic, with an estimate of the error of each coefficient. */
export interface Margin {
  readonly value: Quadratic;
  readonly noise: Quadratic;
}

/** Where a quadratic that starts out positive first falls to zero, or infinity. Neither formula cancels. */
export function firstRoot(q0: number, q1: number, q2: number): number {
  if (q1 >= 0 && q2 >= 0) return Number.POSITIVE_INFINITY;
  const discriminant = q1 * q1 - 4 * q0 * q2;
  if (discriminant < 0) return Number.POSITIVE_INFINITY;
  return q1 < 0 ? (2 * q0) / (Math.sqrt(discriminant) - q1) : (q1 + Math.sqrt(discriminant)) / (-2 * q2);
}

/** Sets the leading coefficients of the quadratic at `at` to zero while they are noise, lest they give roots far out. */
export function trim(coefficients: Float64Array | number[], at: number, noise: Quadratic): void {
  if (Math.abs(coefficients[at + 2]) > SURE * noise[2]) return;
  coefficients[at + 2] = 0;
  if (Math.abs(coefficients[at + 1]) <= SURE * noise[1]) coefficients[at + 1] = 0;
}
