import type { Counts } from '../path.js';

export interface RangingOptions {
  /** The variables whose costs are ranged. Default: all, or none if `rows` is given. */
  readonly variables?: readonly string[];
  /** The rows whose right-hand sides are ranged. Default: all, or none if `variables` is given. */
  readonly rows?: readonly string[];
  /**
   * Asked just before each chosen coefficient, with its position among them, variables first. Return `false` to leave it
   * out of the result. Threads can share the work this way. Default: none is left out.
   */
  readonly claim?: (position: number) => boolean;
  /** In seconds. The sides that are left then have a `reason`. Default: none. */
  readonly timeLimit?: number;
  /** Called often, so keep it cheap. Return `false` to stop: the sides that are left then have a `reason`. */
  readonly onProgress?: (progress: RangingProgress) => unknown;
}

export interface RangingProgress {
  /** The share of the coefficients that is done, from 0 to 1. */
  readonly fraction: number;
}

/** What happens as one coefficient moves one way, with all the others fixed. */
export interface RangeSide {
  /** The one-sided derivative of the optimal value; `null` if the domain ends at once, or if it is not known. */
  readonly slope: number | null;
  /** The value of the coefficient at which the piece on this side ends; `null` if it is not known. */
  readonly limit: number | null;
  /** Whether the optimal value is linear up to the limit; `null` if there is no piece, or if it is not known. */
  readonly linear: boolean | null;
  /** Why something is not known. A side without it is settled. */
  readonly reason?: string;
}

/** A cost or a right-hand side. */
export interface CoefficientRange {
  readonly name: string;
  /** The coefficient as the problem has it. */
  readonly value: number;
  readonly down: RangeSide;
  readonly up: RangeSide;
}

export interface Ranging {
  /** `partial` if some side has a `reason`. With the last three there is no optimum, and the lists are empty. */
  readonly status: 'complete' | 'partial' | 'infeasible' | 'unbounded' | 'unresolved';
  /** The optimal value, the fitting infinity if there is none, and `null` if it is not known. */
  readonly objective: number | null;
  /** Why the status is `unresolved`. */
  readonly reason?: string;
  /** In the problem's order. */
  readonly variables: readonly CoefficientRange[];
  readonly rows: readonly CoefficientRange[];
  readonly counts: Counts;
}
