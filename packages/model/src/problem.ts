import type { Compilation } from './compile/compilation.js';
import type { StandardForm } from './standard-form.js';

export type Sense = 'min' | 'max';

/** Names in the user's order. Where a list is absent, the names are x0, x1, …, r0, r1, … and cone 0, cone 1, …. */
export interface Names {
  readonly variables?: readonly string[];
  readonly rows?: readonly string[];
  readonly cones?: readonly string[];
}

/** What leads from a standard form back to the problem that its user wrote. Read it through this package's functions. */
export interface UserTerms {
  readonly sense: Sense;
  /** The user's objective is ±(the standard form's) + constant + ε constantBar, with − when maximizing. */
  readonly constant: number;
  readonly constantBar: number;
  readonly hasDirection: boolean;
  readonly names: Names;
  /** @internal Absent when the user wrote the standard form itself. */
  readonly compilation?: Compilation;
}

/** A standard form, always a minimization, with the way back to the user's terms. Plain data, so it can be cloned. */
export interface Problem extends StandardForm {
  readonly terms: UserTerms;
}

/** A standard form as a problem with a direction. Its arrays are shared, and not checked. */
export function fromStandardForm(form: StandardForm, names: Names = {}): Problem {
  const { free, cones, A, b, c, cBar, bBar } = form;
  const terms: UserTerms = { sense: 'min', constant: 0, constantBar: 0, hasDirection: true, names };
  return { free, cones, A, b, c, cBar, bBar, terms };
}

/** Whether a direction was given, even one that is all zeros. */
export function hasDirection(problem: Problem): boolean {
  return problem.terms.hasDirection;
}

/** The factor between the user's objective and the one that is minimized. */
export function senseSign(sense: Sense): 1 | -1 {
  return sense === 'max' ? -1 : 1;
}

/** The vector times ±1, without negative zeros. With 1 it is the vector itself. */
export function signed(sign: number, vector: Float64Array): Float64Array {
  return sign === 1 ? vector : vector.map((v) => 0 - v);
}
