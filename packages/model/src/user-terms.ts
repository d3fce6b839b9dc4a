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
  const { c, cBar } = problem;
  const { x, y, s } = point;
  let value = 0;
  for (let j = 0; j < c.length; j++) value += (c[j] + eps * cBar[j]) * x[j];
  const objective = userObjective(problem, eps, value);
  const sign = senseSign(problem.terms.sense);
  return { objective, x, y: signed(sign, y), s: signed(sign, s) };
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
export function userRay(_problem: Problem, x: Float64Array): Float64Array {
  return x;
}

/** A certificate of infeasibility, with one entry for each of the user's rows. It does not depend on the sense. */
export function userDualRay(_problem: Problem, y: Float64Array): Float64Array {
  return y;
}
