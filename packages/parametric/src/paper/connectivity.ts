import type { Label, Problem } from '@conepath/model';
import { BudgetError, RealSet, withBudget } from '@conepath/semialgebraic';
import { labellingsOf } from '../exact/labellings.js';
import { whyNotExact } from '../exact/limits.js';
import { isInvariancy, whereOptimal } from '../exact/optimality.js';
import { toRationalProblem } from '../exact/rational-problem.js';
import type { IntervalPiece } from '../path.js';
import { sweep } from '../sweep.js';
import type { Direction } from './auxiliary-problem.js';
import { hasLabels, locate } from './locate.js';
import { type Clock, epsScale } from './start.js';

/** Where the roots of the connectivity subroutine come from. */
export type Connectivity = 'exact' | 'numerical' | 'off';

/** The part of the set S_π that is reached from the start without passing a root. */
export interface Reach {
  readonly source: Connectivity;
  readonly has: (eps: number) => boolean;
  /** Whether it goes on from the start in this direction. */
  readonly goes: (direction: Direction) => boolean;
  /** The kind of the interval that holds the start, if the source shows one. */
  readonly kind?: IntervalPiece['kind'];
}

/** A point and the partition that a solve gave there. */
export interface Start {
  readonly at: number;
  readonly partition: readonly Label[];
}

const EXACT_SECONDS = 2;

/**
 * The reach from the wanted source, or from the next weaker one where that cannot give it.
 * `null` if the sweep finds another partition at the start.
 */
export function findReach(problem: Problem, start: Start, wanted: Connectivity, clock: Clock): Reach | null {
  if (wanted === 'off') return everywhere();
  return (wanted === 'exact' && exactReach(problem, start, clock)) || numericalReach(problem, start, clock);
}

const everywhere = (): Reach => ({ source: 'off', has: () => true, goes: () => true });

function exactReach(problem: Problem, { at, partition }: Start, clock: Clock): Reach | null {
  if (whyNotExact(problem)) return null;
  const rational = toRationalProblem(problem);
  const eliminateQuantifiers = (): Reach | null => {
    for (const labelling of labellingsOf(rational, partition)) {
      const set = whereOptimal(rational, labelling, RealSet.all());
      if (!set.has(at)) continue;
      const cells = set.cells().filter((cell) => cell.kind === 'interval' && RealSet.of(cell).closure().has(at));
      const reach = cells.reduce((union, cell) => union.union(RealSet.of(cell)), RealSet.empty());
      const side = (direction: Direction): RealSet =>
        direction > 0 ? RealSet.between(at, null) : RealSet.between(null, at);
      return {
        source: 'exact',
        has: (eps) => reach.has(eps),
        goes: (direction) => !reach.intersection(side(direction)).isEmpty,
        ...(reach.has(at) && { kind: isInvariancy(rational, labelling, cells[0]) ? 'invariancy' : 'nonlinearity' }),
      };
    }
    return null;
  };
  try {
    return withBudget({ timeLimit: EXACT_SECONDS, ...clock.limits }, eliminateQuantifiers);
  } catch (error) {
    if (error instanceof BudgetError) return null;
    throw error;
  }
}

/** The ends of unresolved pieces count as roots, since they may hide one. */
function numericalReach(problem: Problem, { at, partition }: Start, clock: Clock): Reach | null {
  const path = sweep(problem, clock.limits);
  const piece = locate(path, at, partition, epsScale(problem, at));
  if (typeof piece === 'string' || piece.kind === 'unresolved') return everywhere();
  if (!hasLabels(piece, partition)) return null;
  const k = path.pieces.indexOf(piece);
  const sides = piece.kind === 'transition' ? [path.pieces[k - 1], path.pieces[k + 1]] : [piece, piece];
  const [lo, hi] = sides.map((side, j) => (side && hasLabels(side, partition) ? [side.lo, side.hi][j] : at));
  return {
    source: 'numerical',
    has: (eps) => lo < eps && eps < hi,
    goes: (direction) => (direction > 0 ? at < hi : lo < at),
    ...(piece.kind !== 'transition' && { kind: piece.kind }),
  };
}
