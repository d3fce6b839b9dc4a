import { multiplyTransposed } from '@conepath/linalg';
import { reducedCosts, rowDuals, variableValues } from './compile/recover.js';
import { type Problem, senseSign, signed } from './problem.js';
import type { PrimalDual } from './standard-form.js';

/** A solution in the user's terms. */
export interface UserSolution {
  readonly objective: number;
  /** The user's variables. */
  readonly x: Float64Array;
  /** For each row, the derivative of the user's objective by the row's constant. */
  readonly y: Float64Array;
  /** The reduced costs, in the user's sense. */
  readonly s: Float64Array;
}

/** A point of the standard form at ε, in the user's terms. The result may share its arrays with `point`. */
export function userSolution(problem: Problem, eps: number, point: PrimalDual): UserSolution {
  const { x, y, s } = point;
  const objective = userObjective(problem, eps, optimalValue(problem, eps, point));
  const sign = senseSign(problem.terms.sense);
  const { compilation } = problem.terms;
  if (!compilation || compilation.isIdentity) return { objective, x, y: signed(sign, y), s: signed(sign, s) };
  const duals = rowDuals(compilation, point);
  return {
    objective,
    x: variableValues(compilation, x, 1),
    y: signed(sign, duals.slice(0, compilation.linear.shown.rows)),
    s: signed(sign, reducedCosts(compilation, eps, point, duals)),
  };
}

/** A sum whose terms are this many times larger than it is has lost half of its digits. */
const CANCELLATION = 1e8;

/** cᵀx, or bᵀy if only the former cancels, as it does where the optimal set stretches out to a far bound. */
function optimalValue({ b, bBar, c, cBar }: Problem, eps: number, { x, y }: PrimalDual): number {
  const primal = movedDot(c, cBar, eps, x);
  if (primal.size <= CANCELLATION * Math.abs(primal.value)) return primal.value;
  const dual = movedDot(b, bBar, eps, y);
  return primal.size > CANCELLATION * dual.size ? dual.value : primal.value;
}

/** (v + ε d)ᵀz, and the sum of its terms' sizes. */
function movedDot(v: Float64Array, d: Float64Array, eps: number, z: Float64Array): { value: number; size: number } {
  let [value, size] = [0, 0];
  for (let k = 0; k < v.length; k++) {
    const term = (v[k] + eps * d[k]) * z[k];
    value += term;
    size += Math.abs(term);
  }
  return { value, size };
}

/** The user's objective at ε, from the standard form's. An infinite value stays infinite. */
export function userObjective(problem: Problem, eps: number, standardValue: number): number {
  const { sense, constant, constantBar } = problem.terms;
  const value = senseSign(sense) * standardValue;
  if (!Number.isFinite(value)) return value;
  return value + constant + (constantBar === 0 ? 0 : eps * constantBar);
}

/** The derivative of the user's objective by ε, from the standard form's. */
export function userSlope(problem: Problem, standardSlope: number): number {
  return senseSign(problem.terms.sense) * standardSlope + problem.terms.constantBar;
}

/** A ray along which the standard form is unbounded, in the user's variables. */
export function userRay({ terms: { compilation } }: Problem, x: Float64Array): Float64Array {
  return compilation ? variableValues(compilation, x, 0) : x;
}

/** A certificate of infeasibility, with one entry for each of the user's rows. It does not depend on the sense. */
export function userDualRay({ A, terms: { compilation } }: Problem, y: Float64Array): Float64Array {
  if (!compilation) return y;
  const s = signed(-1, multiplyTransposed(A, y));
  return rowDuals(compilation, { y, s }).slice(0, compilation.linear.shown.rows);
}
