import type { SparseMatrix } from '@conepath/linalg';
import type { Entries } from './entries.js';
import type { Sense } from './problem.js';

/**
 * A problem as a file or the builder states it: with bounds, inequalities, cones and quadratic terms.
 * Readers make one and `compileModel` turns it into a `Problem`; writers get one back from `toModel`.
 */
export interface Model {
  readonly sense: Sense;
  readonly constant: number;
  readonly variables: ModelVariables;
  readonly rows: ModelRows;
  /** One row for each row and one column for each variable, with no stored zeros. */
  readonly A: SparseMatrix;
  readonly cones: readonly ModelCone[];
  /** At most one for each row, and one for the objective. */
  readonly quadratics: readonly ModelQuadratic[];
  readonly direction?: ModelDirection;
  /** How many of the variables and rows appear in results. The rest come last, and are auxiliary. Default: all. */
  readonly shown?: { readonly variables: number; readonly rows: number };
}

/** lower ≤ x ≤ upper, where a bound that is absent is infinite. */
export interface ModelVariables {
  /** One for each variable that is shown. Default: x0, x1, …. */
  readonly names?: readonly string[];
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** rhs + lower ≤ aᵀx ≤ rhs + upper. So "≤" has lower = −∞ and upper = 0, and a row of a cone has both infinite. */
export interface ModelRows {
  /** One for each row that is shown. Default: r0, r1, …. */
  readonly names?: readonly string[];
  readonly rhs: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** e₀ ≥ ‖e₁, e₂, …‖, or if rotated 2 e₀ e₁ ≥ ‖e₂, …‖² with e₀, e₁ ≥ 0. */
export interface ModelCone {
  readonly name: string;
  readonly rotated: boolean;
  /** The entries e are variables, or they are rhs − aᵀx for rows. A row lies in at most one cone. */
  readonly of: 'variables' | 'rows';
  readonly members: readonly number[];
  /** Whether messages speak of a constraint that binds, and not of a cone's boundary. Default `false`. */
  readonly isConstraint?: boolean;
}

/** Adds Σ v x_i x_j over its terms, with no factor ½, to a row or to the objective. */
export interface ModelQuadratic {
  readonly row: number | 'objective';
  readonly terms: Entries;
}

/** The slopes in ε of each cost, each rhs and the objective's constant. */
export interface ModelDirection {
  readonly cost: Float64Array;
  readonly rhs: Float64Array;
  readonly constant: number;
}
