import { sameLabels, T1 } from '@conepath/partition/internal';
import type { Piece } from './piece.js';

/**
 * The optimal partition where two pieces meet with one solution, in which the cones `zeros` have x = s = 0. Returns
 * nothing if it cannot be told without an auxiliary problem.
 *
 * Any direction within the optimal set is orthogonal to the derivatives of the other side's margins, before and after.
 * Those have one sign, so a margin that falls to zero or rises from it keeps its complement at zero. Without idle
 * cones both bases are regular, and that makes every zero T1. Idle cones free one side, and leave open the zeros that
 * have their label on both pieces.
 */
export function labelsBetween(
  before: Piece,
  after: Piece,
  zeros: readonly number[],
  stillLabel: number,
): Uint8Array | undefined {
  const labels = before.labels.slice();
  if (before.idle.length + after.idle.length === 0) {
    for (const cone of zeros) labels[cone] = T1;
    return labels;
  }
  const pieces = [before, after];
  const idleLabels = new Set(pieces.flatMap(({ idle, labels }) => idle.map((cone) => labels[cone])));
  if (idleLabels.size > 1 || !after.idle.every((cone) => zeros.includes(cone))) return undefined;
  const [open] = idleLabels;
  // With one side constant, the other's solutions at all η form a convex set, so only the basis has changed.
  const isConstant = open !== stillLabel && pieces.every(({ arc }) => arc.motion === 'fixed');
  if (isConstant && sameLabels(before.labels, after.labels)) return before.labels;
  // A piece's flat moves reach the event unless a margin that they change vanishes there.
  const reaching = pieces.filter((piece) => zeros.every((k) => piece.labels[k] !== open || piece.idle.includes(k)));
  for (const cone of zeros) {
    if (before.labels[cone] !== open || after.labels[cone] !== open) labels[cone] = T1;
    else if (reaching.length === 0) return undefined;
  }
  return labels;
}
