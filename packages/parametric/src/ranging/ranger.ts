import type { Block } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';

/** The piece of a block's optimal value on one side of η = 0, in the block's units. */
export type FirstPiece =
  | {
      readonly status: 'traced';
      /** The derivative at the start. */
      readonly slope: number;
      /** How far η can go, and an estimate of the error of that. */
      readonly length: number;
      readonly error: number;
      readonly linear: boolean;
    }
  /** The domain ends at once. */
  | { readonly status: 'none' }
  | { readonly status: 'unresolved'; readonly reason: string; readonly slope?: number };

/** A solved block, from whose one solution any direction can be followed. */
export interface Ranger {
  readonly status: 'optimal';
  readonly objective: number;
  /** For the block with a direction: a function that gives the piece on either side, or nothing if it is not sure. */
  along(block: Block): (heading: Heading) => FirstPiece | undefined;
}

export type NoOptimum =
  { readonly status: 'infeasible' | 'unbounded' } | { readonly status: 'unresolved'; readonly reason: string };
