import type { Sense } from '@conepath/model';
import type { Coefficient } from '@conepath/model/internal';
import { type Block, ROUNDING } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import type { FirstPiece } from './ranger.js';
import type { RangeSide } from './types.js';

/** A coefficient, with the block that moves along it. */
export interface Move {
  readonly coefficient: Coefficient;
  readonly block: Block;
  readonly sense: Sense;
}

/** A piece in the user's terms. */
export function rangeSide({ coefficient, block, sense }: Move, heading: Heading, piece: FirstPiece): RangeSide {
  const { value, constantBar } = coefficient;
  if (piece.status === 'none') return { slope: null, limit: value, linear: null };
  const { primalUnit, dualUnit, unit } = block;
  const factor = ((sense === 'max' ? -1 : 1) * primalUnit * dualUnit) / unit;
  const slope = piece.slope === undefined ? null : sum(constantBar, factor * piece.slope, 0);
  if (piece.status === 'unresolved') return { slope, limit: null, linear: null, reason: piece.reason };
  return { slope, limit: sum(value, heading * unit * piece.length, unit * piece.error), linear: piece.linear };
}

/** A sum, which is 0 if it cannot be told from that. */
function sum(exact: number, term: number, error: number): number {
  const total = exact + term;
  return Math.abs(total) <= error + 4 * ROUNDING * Math.abs(exact) ? 0 : total;
}
