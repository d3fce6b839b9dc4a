import type { Label } from '@conepath/model';

export interface SolveOptions {
  /** The ε at which to solve. Default 0. */
  readonly at?: number;
  /** With `false`, stop at the interior-point answer: good to 1e-8, without labels or flags. Default `true`. */
  readonly polish?: boolean;
  /** In seconds. Default: none. */
  readonly timeLimit?: number;
  /** The most interior-point iterations. Default 200. */
  readonly maxIterations?: number;
  /** Called once for each interior-point iteration. Return `false` to stop. */
  readonly onProgress?: (progress: { readonly iterations: number }) => unknown;
}

/** An optimum in the user's terms. A label or a flag that is not sure is `null`. */
export interface OptimalSolution {
  readonly status: 'optimal';
  readonly eps: number;
  readonly objective: number;
  readonly x: Float64Array;
  /** The rows' duals. */
  readonly y: Float64Array;
  /** The reduced costs. */
  readonly s: Float64Array;
  /** One label for each cone of the standard form; `null` without polish. */
  readonly partition: readonly (Label | null)[] | null;
  readonly strictlyComplementary: boolean | null;
  readonly primalNondegenerate: boolean | null;
  readonly dualNondegenerate: boolean | null;
  /** The worst relative residual of the optimality conditions. */
  readonly residual: number;
}

export interface InfeasibleSolution {
  readonly status: 'infeasible';
  readonly eps: number;
  /** Infinity when minimizing, −Infinity when maximizing. */
  readonly objective: number;
  readonly certificate: { readonly y: Float64Array };
}

export interface UnboundedSolution {
  readonly status: 'unbounded';
  readonly eps: number;
  /** −Infinity when minimizing, Infinity when maximizing. */
  readonly objective: number;
  readonly certificate: { readonly x: Float64Array };
}

/** No sure answer: a limit was reached, the optimum seems not to be attained, or the arithmetic gave out. */
export interface UnresolvedSolution {
  readonly status: 'unresolved';
  readonly eps: number;
  readonly reason: string;
}

export type Solution = OptimalSolution | InfeasibleSolution | UnboundedSolution | UnresolvedSolution;
