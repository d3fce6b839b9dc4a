import type { Label } from '@conepath/model';
import type { Path, Piece } from '../path.js';
import { SWEEP_RESOLUTION } from './tolerances.js';

/** Whether a piece has those of the labels that are sure. */
export function hasLabels(piece: Piece, labels: readonly (Label | null)[]): boolean {
  return piece.kind !== 'unresolved' && piece.partition.every((label, k) => label === (labels[k] ?? label));
}

/**
 * The piece of a path that holds ε. The sweep cannot tell on which side of a cut a very near point lies, so there the
 * labels from a solve at ε decide. `scale` is ε's own.
 */
export function locate(
  { domain, pieces }: Path,
  eps: number,
  labels: readonly (Label | null)[],
  scale: number,
): Piece | 'end' | 'outside' {
  const isNear = (cut: number, error = 0): boolean => Math.abs(cut - eps) <= Math.max(error, SWEEP_RESOLUTION * scale);
  const near = pieces.filter(
    (piece) => (piece.lo <= eps && eps <= piece.hi) || isNear(piece.lo, errorOf(piece)) || isNear(piece.hi),
  );
  const unresolved = near.find(({ kind }) => kind === 'unresolved');
  if (unresolved) return unresolved;
  if (domain && (isNear(domain.lo) || isNear(domain.hi))) return 'end';
  const fitting = near.filter((piece) => hasLabels(piece, labels));
  const candidates = fitting.length > 0 ? fitting : near;
  return candidates.find(({ kind }) => kind === 'transition') ?? candidates[0] ?? 'outside';
}

const errorOf = (piece: Piece): number => (piece.kind === 'transition' ? piece.error : 0);
