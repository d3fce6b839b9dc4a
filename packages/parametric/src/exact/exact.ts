import type { Problem } from '@conepath/model';
import { checkTimeLimit } from '@conepath/partition/internal';
import type { Path, Piece } from '../path.js';
import { sweep } from '../sweep.js';
import { checkExactLimits } from './limits.js';
import { DEFAULT_EXACT_SECONDS, provePartition } from './prove-partition.js';
import type { ExactOptions, ExactPath, Proof } from './result.js';

const AGREEMENT = 1e-8;

/** The sweep's result, derived in exact arithmetic. The sweep only proposes the partitions to try. */
export function exact(problem: Problem, options: ExactOptions = {}): ExactPath {
  const { from, to, timeLimit = DEFAULT_EXACT_SECONDS, onProgress } = options;
  checkExactLimits(problem);
  checkTimeLimit(timeLimit);
  const started = performance.now();
  const path = sweep(problem, { from, to, timeLimit: timeLimit / 2, onProgress });
  const secondsLeft = Math.max(0, timeLimit - (performance.now() - started) / 1000);
  const ofKinds = (...kinds: Piece['kind'][]) =>
    path.pieces.flatMap((piece) =>
      piece.kind !== 'unresolved' && kinds.includes(piece.kind) ? [piece.partition] : [],
    );
  const proposal = [...ofKinds('invariancy', 'nonlinearity'), ...ofKinds('transition')];
  const proof = provePartition(problem, proposal, { ...options, timeLimit: secondsLeft });
  return { ...proof, agreesWithSweep: agree(proof, path), counts: path.counts, at: (eps) => path.at(eps) };
}

const isClose = (a: number, b: number): boolean =>
  a === b || (Number.isFinite(a) && Math.abs(a - b) <= AGREEMENT * Math.max(1, Math.abs(a)));

function agree(proof: Proof, path: Path): boolean | null {
  if (proof.status === 'partial' || path.status === 'partial') return null;
  if (!proof.domain || !path.domain) return proof.status === path.status;
  const { lo, hi } = proof.domain;
  // The sweep cannot tell a transition point from a range's end that is within rounding of it.
  const inside = (pieces: readonly Piece[]): Piece[] =>
    pieces.filter((piece) => !isClose(lo, piece.hi) && !isClose(hi, piece.lo));
  const [proved, found] = [inside(proof.pieces), inside(path.pieces)];
  const name = (piece: Piece): string => `${piece.kind} ${piece.kind === 'unresolved' ? '' : piece.partition}`;
  return (
    isClose(lo, path.domain.lo) &&
    isClose(hi, path.domain.hi) &&
    proved.map(name).join() === found.map(name).join() &&
    proved.every((piece, k) => isClose(piece.hi, found[k].hi))
  );
}
