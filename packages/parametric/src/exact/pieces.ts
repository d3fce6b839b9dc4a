import { describeChange, type Label, type Problem } from '@conepath/model';
import { type AlgebraicNumber, type Cell, cellsBetween } from '@conepath/semialgebraic';
import type { LabelChange } from '../path.js';
import type { Cover, Region } from './cover.js';
import { sameLabels } from './labellings.js';
import { type ExactPiece, toExactNumber } from './result.js';

/** A cell on which the cover says one thing. It has no region if nothing is proved there. */
export interface Stretch {
  readonly cell: Cell;
  readonly region: Region | undefined;
}

export const lowerEnd = (cell: Cell): AlgebraicNumber | null => (cell.kind === 'point' ? cell.at : cell.lo);
export const upperEnd = (cell: Cell): AlgebraicNumber | null => (cell.kind === 'point' ? cell.at : cell.hi);

/** The cells in order, from the first to the last that may belong to the domain. */
export function stretchesOf(cover: Cover): Stretch[] {
  const possible = cover.range.difference(cover.outside);
  const cells = cellsBetween([possible, ...cover.regions.map(({ set }) => set)].flatMap((set) => set.boundary));
  const isPossible = (cell: Cell): boolean => possible.hasStartOf(cell);
  return cells
    .slice(Math.max(cells.findIndex(isPossible), 0), cells.findLastIndex(isPossible) + 1)
    .map((cell) => ({ cell, region: cover.regionOf(cell) }));
}

/** Joins the stretches into pieces. The domain's ends are not pieces. */
export function piecesOf(problem: Problem, stretches: readonly Stretch[], reason: string): ExactPiece[] {
  const pieces: ExactPiece[] = [];
  stretches.forEach(({ cell, region }, k) => {
    const lo = lowerEnd(cell)?.toNumber() ?? -Infinity;
    const hi = upperEnd(cell)?.toNumber() ?? Infinity;
    const unresolved: ExactPiece = { kind: 'unresolved', lo, hi, reason };
    if (cell.kind === 'interval') {
      const kind = region?.invariant.hasStartOf(cell) ? 'invariancy' : 'nonlinearity';
      append(pieces, region ? { kind, lo, hi, partition: region.partition, residual: 0 } : unresolved);
    } else if (k === 0 || k === stretches.length - 1) {
      if (stretches.length === 1 && !region) pieces.push(unresolved);
    } else {
      const [before, at, after] = [k - 1, k, k + 1].map((j) => stretches[j].region?.partition);
      if (at && [before, after].some((side) => side && !sameLabels(side, at))) {
        const changes = before && after ? changesOf(problem, before, at, after) : [];
        pieces.push({ kind: 'transition', lo, hi, partition: at, changes, error: 0, exact: toExactNumber(cell.at) });
      } else if (!before || !at || !after) append(pieces, unresolved);
    }
  });
  return pieces;
}

/** Two intervals meet without a transition point only where a cone of size 2 changes its edge, which turns its ray. */
function append(pieces: ExactPiece[], piece: ExactPiece): void {
  const last = pieces.at(-1);
  if (last?.kind === 'unresolved' && piece.kind === 'unresolved') pieces.splice(-1, 1, { ...last, hi: piece.hi });
  else if (last && 'residual' in last && 'residual' in piece)
    pieces.splice(-1, 1, { ...last, kind: 'nonlinearity', hi: piece.hi });
  else pieces.push(piece);
}

function changesOf(
  problem: Problem,
  before: readonly Label[],
  at: readonly Label[],
  after: readonly Label[],
): LabelChange[] {
  return at.flatMap((label, cone) => {
    if (before[cone] === label && after[cone] === label) return [];
    const description = describeChange(problem, cone, before[cone], label, after[cone]);
    return [{ cone, before: before[cone], at: label, after: after[cone], description }];
  });
}
