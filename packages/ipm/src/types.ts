import type { PrimalDual } from '@conepath/model';

export interface InteriorPointOptions {
  /** The `residual` at which a point is called optimal. Default 1e-8. */
  readonly tolerance?: number;
  /** Default 200. */
  readonly maxIterations?: number;
  /** In seconds, checked once an iteration. Default: none. */
  readonly timeLimit?: number;
  /** Called before each iteration. Return false to stop. */
  readonly onProgress?: (progress: InteriorPointProgress) => unknown;
}

export interface InteriorPointProgress {
  readonly iteration: number;
  readonly objective: number;
  readonly residual: number;
}

interface Estimate extends PrimalDual {
  /** cᵀx. */
  readonly objective: number;
  /** The worst of the relative primal residual, dual residual and gap, measured on the equilibrated program. */
  readonly residual: number;
}

export type InteriorPointResult = { readonly iterations: number } & (
  | ({ readonly status: 'optimal' } & Estimate)
  /** bᵀy = 1, and −Aᵀy is in the cones and zero on the free variables. */
  | { readonly status: 'infeasible'; readonly y: Float64Array }
  /** The program is feasible, cᵀx = −1, Ax = 0, and x is in the cones. */
  | { readonly status: 'unbounded'; readonly x: Float64Array }
  /** No answer to the tolerance. The point is the best one seen. */
  | ({ readonly status: Unfinished; readonly reason: string } & Estimate)
);

export type Unfinished = 'stalled' | 'iteration-limit' | 'time-limit' | 'stopped';
