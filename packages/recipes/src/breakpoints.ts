import { maxNorm } from '@conepath/linalg';
import { InputError, type Label, type Problem } from '@conepath/model';
import { type IntervalPiece, type Path, type Piece, type SweepOptions, sweep } from '@conepath/parametric';

/** The solution as ε comes to a breakpoint from one side. */
export interface Limit {
  readonly x: Float64Array;
  /** The labels on that side. */
  readonly partition: readonly Label[];
}

/** An end of the domain, a transition point, or the edge of an unresolved piece. A side that is not known is `null`. */
export interface Breakpoint {
  readonly eps: number;
  /** Whether it is the lower end of the domain or a transition point. */
  readonly listed: boolean;
  readonly below: Limit | null;
  readonly above: Limit | null;
}

/** A few units in the last place: enough to be inside the next piece, and seldom enough to move the solution. */
const NUDGE = 2 ** -50;
const LONG_NUDGE = 64 * NUDGE;
/** Solutions that differ by less than this share of their size are the same. */
const ROUNDING = 1e-13;
/** In chords. A longer slide would magnify the chord's rounding errors. */
const LONGEST_SLIDE = 100;

export const isZeroLabel = (label: Label): boolean => label === 'N' || label === 'T1' || label === 'T3';

/** Sweeps over the part of the range with ε ≥ 0. The time since `start` counts toward the limit. */
export function sweepFromZero(problem: Problem, options: SweepOptions, start: number): Path {
  const { from = 0, to = Infinity, timeLimit, onProgress } = options;
  if (to < 0) throw new InputError(`ε cannot be negative here, and the range ends at ${to}`);
  const spent = (Date.now() - start) / 1000;
  const left = timeLimit !== undefined && timeLimit > 0 ? Math.max(timeLimit - spent, Number.MIN_VALUE) : timeLimit;
  return sweep(problem, { from: Math.max(from, 0), to, timeLimit: left, onProgress });
}

const isInterval = (piece?: Piece): piece is IntervalPiece =>
  piece?.kind === 'invariancy' || piece?.kind === 'nonlinearity';

/**
 * The path's breakpoints in order, with the solution on each side. The two differ where the solution jumps, and the
 * solution at the point itself, which is then one of many, would be neither.
 */
export function breakpoints(problem: Problem, path: Path): Breakpoint[] {
  const { pieces, domain } = path;
  if (!domain) return [];
  if (pieces.length === 0) {
    const { x } = path.at(domain.lo);
    return [{ eps: domain.lo, listed: true, below: null, above: x && { x, partition: [] } }];
  }
  const points: Breakpoint[] = [];
  const add = (eps: number, before?: Piece, after?: Piece, labels?: readonly Label[]): void => {
    const there = eps < Infinity ? path.at(eps).x : null;
    const side = (piece?: Piece): Limit | null => {
      if (!isInterval(piece)) return null;
      const [near, { partition }] = [solutionToward(path, piece, eps, there), piece];
      if (!near) return null;
      const x = labels ? slideToZero(problem, path, near, labels, [piece, before, after]) : near;
      return { x: withExactZeros(problem, x, [partition, labels ?? partition]), partition };
    };
    points.push({ eps, listed: labels !== undefined || eps === domain.lo, below: side(before), above: side(after) });
  };
  for (let k = 0; k <= pieces.length; k++) {
    const [previous, piece] = [pieces[k - 1], pieces[k]];
    if (piece?.kind === 'transition') add(piece.lo, previous, pieces[k + 1], piece.partition);
    else if (previous?.kind !== 'transition') add(piece?.lo ?? domain.hi, previous, piece);
  }
  return points;
}

/**
 * On a steep piece, as beside an asset with next to no risk, the last digit of ε leaves a cone visibly short of the zero
 * that the point's `labels` give it. Clearing that cone alone would break the rows, so all of x moves on along the
 * chord of the first of `pieces` on which the cone is not zero.
 */
function slideToZero(
  problem: Problem,
  path: Path,
  x: Float64Array,
  labels: readonly Label[],
  pieces: readonly (Piece | undefined)[],
): Float64Array {
  let worst = { cone: -1, head: -1, size: ROUNDING * maxNorm(x) };
  let head = 0;
  problem.cones.forEach((size, cone) => {
    if (isZeroLabel(labels[cone]) && x[head] > worst.size) worst = { cone, head, size: x[head] };
    head += size;
  });
  if (worst.cone < 0) return x;
  const piece = pieces.filter(isInterval).find(({ partition }) => !isZeroLabel(partition[worst.cone]));
  const inner = piece && path.at(middleOf(piece)).x;
  if (!inner) return x;
  const step = worst.size / (inner[worst.head] - worst.size);
  return step > 0 && step < LONGEST_SLIDE ? x.map((v, j) => v + step * (v - inner[j])) : x;
}

/** A cone that is zero on the piece, or in every solution at the point, is exactly zero in the limit. */
function withExactZeros(problem: Problem, x: Float64Array, partitions: readonly (readonly Label[])[]): Float64Array {
  const cleaned = x.slice();
  let head = 0;
  problem.cones.forEach((size, cone) => {
    if (partitions.some((labels) => isZeroLabel(labels[cone]))) cleaned.fill(0, head, head + size);
    head += size;
  });
  return cleaned;
}

/**
 * On a steep piece even a nudge moves the solution. So the solution `there`, at the end itself, is taken, unless it is
 * further from the nudged one than a longer nudge leads: then the solution jumps.
 */
function solutionToward(
  path: Path,
  piece: IntervalPiece,
  end: number,
  there: Float64Array | null,
): Float64Array | null {
  const near = path.at(innerPoint(piece, end, NUDGE)).x;
  if (!near || !there || piece.kind === 'invariancy') return near;
  const distanceTo = (x: Float64Array): number => maxNorm(x.map((v, j) => v - near[j]));
  const gap = distanceTo(there);
  if (gap <= ROUNDING * maxNorm(near)) return there;
  return gap <= distanceTo(path.at(innerPoint(piece, end, LONG_NUDGE)).x ?? near) ? there : near;
}

const middleOf = ({ lo, hi }: IntervalPiece): number => Math.min((lo + hi) / 2, 2 * lo + 1);

/** Only the costs move, so x is the same all over an invariancy interval; and it stays bounded as ε grows without end. */
function innerPoint(piece: IntervalPiece, end: number, nudge: number): number {
  const [{ kind, lo, hi }, middle] = [piece, middleOf(piece)];
  if (kind === 'invariancy') return middle;
  if (end === lo) return Math.min(middle, lo + nudge * (lo || middle));
  return Math.max(middle, Math.min(hi * (1 - nudge), middle / nudge));
}
