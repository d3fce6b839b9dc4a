import { rowNames, variableNames } from './names.js';
import { type Problem, senseSign } from './problem.js';

export interface SparseVector {
  readonly index: readonly number[];
  readonly value: readonly number[];
}

/**
 * A cost or a row's constant, and what raising it by 1 does to the standard form. Along it the user's objective has
 * the slope ±(the standard form's) + `constantBar`, with − when maximizing.
 */
export interface Coefficient {
  readonly name: string;
  /** As the user wrote it, at ε = 0. */
  readonly value: number;
  readonly cBar: SparseVector;
  readonly bBar: SparseVector;
  readonly constantBar: number;
}

export interface Coefficients {
  readonly variables: Coefficient[];
  readonly rows: Coefficient[];
}

const NONE: SparseVector = { index: [], value: [] };

/** Each variable's cost and each row's constant, in the user's order. */
export function coefficients(problem: Problem): Coefficients {
  const sign = senseSign(problem.terms.sense);
  return {
    variables: variableNames(problem).map((name, j) => ({
      name,
      value: sign * problem.c[j] + 0,
      cBar: { index: [j], value: [sign] },
      bBar: NONE,
      constantBar: 0,
    })),
    rows: rowNames(problem).map((name, i) => ({
      name,
      value: problem.b[i],
      cBar: NONE,
      bBar: { index: [i], value: [1] },
      constantBar: 0,
    })),
  };
}
