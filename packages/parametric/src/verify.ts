import type { Problem } from '@conepath/model';
import { solve } from '@conepath/partition';
import { checkTimeLimit } from '@conepath/partition/internal';
import type { IntervalPiece, Path, TransitionPiece } from './path.js';

export interface VerifyOptions {
  /** In seconds. Pieces that are left then count as inconclusive. Default: none. */
  readonly timeLimit?: number;
  /** Called often. Return `false` to stop: pieces that are left then count as inconclusive. */
  readonly onProgress?: (progress: { readonly fraction: number }) => unknown;
}

export interface Disagreement {
  readonly eps: number;
  readonly message: string;
}

export interface Verification {
  /** The pieces in which a solve reached an answer. */
  readonly checked: number;
  /** The pieces in which it did not. Unresolved pieces claim nothing, and are not counted. */
  readonly inconclusive: number;
  readonly disagreements: readonly Disagreement[];
}

/** Values agree within this, beside the larger of 1 and their size. A solve without labels is good to the second. */
const VALUE_TOLERANCE = { polished: 1e-8, rough: 1e-6 };
/** In an interval thinner than this, beside 1 + |ε|, a solve may take a small margin for zero. */
const THIN = 1e-9;
/** An irrational share keeps the sample off round numbers. */
const SHARE = (3 - Math.sqrt(5)) / 2;

/** Solves afresh inside each piece of a path. It compares the value on every piece, and the labels on intervals. */
export function verify(problem: Problem, path: Path, options: VerifyOptions = {}): Verification {
  const { timeLimit = Number.POSITIVE_INFINITY, onProgress } = options;
  checkTimeLimit(timeLimit);
  const deadline = performance.now() + 1000 * timeLimit;
  const pieces = path.pieces.filter((piece) => piece.kind !== 'unresolved');
  const disagreements: Disagreement[] = [];
  let checked = 0;
  let isStopped = false;
  for (const [k, piece] of pieces.entries()) {
    const goesOn = (): boolean => {
      isStopped ||= performance.now() >= deadline || onProgress?.({ fraction: k / pieces.length }) === false;
      return !isStopped;
    };
    if (!goesOn()) break;
    const found = compare(problem, path, piece, goesOn);
    if (found) checked++;
    disagreements.push(...(found ?? []));
  }
  return { checked, inconclusive: pieces.length - checked, disagreements };
}

function compare(
  problem: Problem,
  path: Path,
  piece: IntervalPiece | TransitionPiece,
  goesOn: () => boolean,
): Disagreement[] | undefined {
  const eps = sampleOf(piece);
  const solution = solve(problem, { at: eps, onProgress: goesOn });
  if (solution.status === 'unresolved') return undefined;
  if (solution.status !== 'optimal')
    return [{ eps, message: `the path has an optimum, but a solve says ${solution.status}` }];
  const messages: string[] = [];
  const { objective } = path.at(eps);
  const tolerance = solution.partition?.includes(null) ? VALUE_TOLERANCE.rough : VALUE_TOLERANCE.polished;
  if (!(Math.abs(objective - solution.objective) <= tolerance * Math.max(1, Math.abs(objective)))) {
    messages.push(`the path has the value ${objective}, but a solve finds ${solution.objective}`);
  }
  if (piece.hi - piece.lo > THIN * (1 + Math.abs(eps))) {
    const { partition } = piece;
    const cone = solution.partition?.findIndex((label, k) => label !== null && label !== partition[k]) ?? -1;
    if (cone >= 0)
      messages.push(`the path labels cone ${cone} ${partition[cone]}, but a solve finds ${solution.partition?.[cone]}`);
  }
  return messages.map((message) => ({ eps, message }));
}

/** A point of the piece, not much further from 0 than it has to be. */
function sampleOf({ lo, hi }: IntervalPiece | TransitionPiece): number {
  const near = Math.min(hi, Math.max(lo, 0));
  const [from, to] = [Math.max(lo, near - 2 - Math.abs(near)), Math.min(hi, near + 2 + Math.abs(near))];
  return from + SHARE * (to - from);
}
