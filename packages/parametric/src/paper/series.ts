import { WideVector } from './double-double.js';
import type { Linearization } from './linearization.js';
import type { QuadraticSystem } from './quadratic-system.js';
import type { Clock } from './start.js';

/** Entry k holds the Taylor coefficients of order k of a whole point, in powers of (ε − ε₀) / unit. */
export type Series = readonly WideVector[];

/** How far to expand. */
export interface Depth {
  readonly orders: number;
  readonly clock: Clock;
}

const MAX_REFINEMENTS = 12;
/** Refinement has converged if it has shrunk the residual to this share of the first one, or of 1 at order 0. */
const CONVERGED = 1e-18;

/**
 * The recurrence (30), for Taylor coefficients. Order k of the equations is J · (order k of the point) plus products of
 * lower orders, so one factorization serves all orders; order 0 is Newton's method. An error at order 1 grows by 10! up to
 * the tenth derivative, so residuals are taken in double-double and refined. `null` if that does not converge in time.
 */
export function expand(
  system: QuadraticSystem,
  linear: Linearization,
  start: Float64Array,
  unit: number,
  { orders, clock }: Depth,
): Series | null {
  const series: WideVector[] = [];
  for (let order = 0; order <= orders; order++) {
    if (!clock.mayGoOn()) return null;
    const coefficients = new WideVector(start.length);
    if (order === 0) coefficients.hi.set(start);
    if (order === 1) coefficients.hi[system.eps] = unit;
    series.push(coefficients);
    let residual = lastOrderResidual(system, series);
    const scale = order === 0 ? 1 : linear.measure(residual);
    for (
      let count = 0, previous = Infinity;
      count < MAX_REFINEMENTS && linear.measure(residual) < previous / 2;
      count++
    ) {
      previous = linear.measure(residual);
      for (const [j, change] of linear.correction(residual).entries()) coefficients.add(j, change);
      residual = lastOrderResidual(system, series);
    }
    if (!(linear.measure(residual) <= CONVERGED * Math.max(scale, 1))) return null;
  }
  return series;
}

function lastOrderResidual(system: QuadraticSystem, series: Series): Float64Array {
  const order = series.length - 1;
  const residual = new WideVector(system.size);
  for (const { row, coefficient, a, b } of system.terms) {
    for (let k = 0; k <= order; k++) residual.addProduct(row, coefficient, series[k], a, series[order - k], b);
  }
  return residual.hi;
}

/** The series of Σ factor · w[a] · w[b], where `derived` makes it that of Σ factor · w′[a] · w[b] times (ε − ε₀). */
export function productSeries(
  series: Series,
  terms: readonly (readonly [factor: number, a: number, b: number])[],
  derived = false,
): number[] {
  const sums = new WideVector(series.length);
  for (let order = 0; order < series.length; order++) {
    for (const [factor, a, b] of terms) {
      for (let k = 0; k <= order; k++)
        sums.addProduct(order, derived ? k * factor : factor, series[k], a, series[order - k], b);
    }
  }
  return Array.from(sums.hi);
}
