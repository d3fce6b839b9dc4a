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

function agree(proof: Proof, path: Path): boolean | null {
  if (proof.status === 'partial' || path.status === 'partial') return null;
  const cuts = ({ domain, pieces }: Proof | Path): number[] =>
    domain ? [domain.lo, ...pieces.map(({ hi }) => hi), domain.hi] : [];
  const labels = ({ status, pieces }: Proof | Path): string =>
    [status, ...pieces.map((piece) => `${piece.kind} ${piece.kind === 'unresolved' ? '' : piece.partition}`)].join();
  const found = cuts(path);
  return (
    labels(proof) === labels(path) &&
    cuts(proof).every(
      (cut, k) =>
        cut === found[k] ||
        (Number.isFinite(cut) && Math.abs(cut - found[k]) <= AGREEMENT * Math.max(1, Math.abs(cut))),
    )
  );
}
