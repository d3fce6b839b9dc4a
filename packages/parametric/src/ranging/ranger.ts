import { dot, maxNorm, workReals } from '@conepath/linalg';
import type { Coefficient, SparseVector } from '@conepath/model';
import type { Block } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';

/** The piece of a standard form's optimal value on one side of where a coefficient stands. */
export type FirstPiece =
  | {
      readonly status: 'traced';
      /** The derivative at the start, by the coefficient. */
      readonly slope: number;
      /** How far the coefficient can move, and an estimate of the error of that. */
      readonly length: number;
      readonly error: number;
      readonly linear: boolean;
    }
  /** The domain ends at once. */
  | { readonly status: 'none' }
  | { readonly status: 'unresolved'; readonly reason: string; readonly slope?: number };

/** A solved cone program, from whose one solution any coefficient can be moved. */
export interface Ranger {
  readonly status: 'optimal';
  readonly objective: number;
  firstPiece(coefficient: Coefficient, heading: Heading): FirstPiece;
}

export type NoOptimum =
  { readonly status: 'infeasible' | 'unbounded' } | { readonly status: 'unresolved'; readonly reason: string };

/** A block that stands still, set moving along a coefficient. The coefficient changes by `unit` for each unit of η. */
export function along(block: Block, coefficient: Coefficient): Block {
  const { scaling, primalUnit, dualUnit } = block;
  const bBar = scatter(coefficient.bBar, scaling.row, primalUnit);
  const cBar = scatter(coefficient.cBar, scaling.column, dualUnit);
  const [bSize, cSize] = [maxNorm(bBar), maxNorm(cBar)];
  const unit = bSize + cSize > 0 ? 2 ** -Math.round(Math.log2(bSize + cSize)) : 1;
  for (const i of coefficient.bBar.index) bBar[i] *= unit;
  for (const j of coefficient.cBar.index) cBar[j] *= unit;
  return { ...block, bBar, cBar, movesB: bSize > 0, movesC: cSize > 0, unit };
}

function scatter({ index, value }: SparseVector, factors: Float64Array, divisor: number): Float64Array {
  const vector = workReals(factors.length);
  for (const [p, k] of index.entries()) vector[k] += (value[p] * factors[k]) / divisor;
  return vector;
}

/** The derivative of the optimal value by the coefficient, from a solution of `along(block, coefficient)`. */
export function slopeAt(block: Block, x: ArrayLike<number>, y: ArrayLike<number>): number {
  return ((dot(block.cBar, x) + dot(block.bBar, y)) * block.primalUnit * block.dualUnit) / block.unit;
}
