import { InputError, type Label, type Problem } from '@conepath/model';
import { RealSet, withBudget } from '@conepath/semialgebraic';
import { Cover } from './cover.js';
import { domainOf } from './domain.js';
import { ALL_LABELS } from './labellings.js';
import { piecesOf, stretchesOf } from './pieces.js';
import { checkExactLimits, toRationalProblem } from './rational-problem.js';
import type { ExactOptions, Proof } from './result.js';

export const DEFAULT_EXACT_SECONDS = 30;

/**
 * The optimal partition at every ε, in exact arithmetic. The proposal lists the partitions to try, at best those of
 * the intervals first. Nothing in it is trusted: a wrong or incomplete proposal costs only time.
 */
export function provePartition(
  problem: Problem,
  proposal: readonly (readonly Label[])[],
  options: ExactOptions = {},
): Proof {
  const { timeLimit = DEFAULT_EXACT_SECONDS, onProgress } = options;
  checkExactLimits(problem);
  checkProposal(problem, proposal);
  if (!(timeLimit >= 0)) throw new InputError(`timeLimit must be a number of seconds, not ${timeLimit}`);
  const cover = new Cover(toRationalProblem(problem, options.spellings), rangeOf(options));
  const started = performance.now();
  withBudget({ timeLimit, onProgress }, () => cover.complete(proposal));
  const stretches = stretchesOf(cover);
  const pieces = piecesOf(problem, stretches, cover.reason);
  const secondsLeft = cover.isCutShort ? 0 : Math.max(0, timeLimit - (performance.now() - started) / 1000);
  const domain = domainOf(cover, stretches, { timeLimit: secondsLeft / 4, onProgress });
  const status = pieces.some(({ kind }) => kind === 'unresolved') ? 'partial' : domain ? 'complete' : 'empty';
  return { status, domain, pieces, proposal: { refuted: cover.refuted, missed: cover.missed } };
}

function checkProposal({ cones }: Problem, proposal: readonly (readonly Label[])[]): void {
  proposal.forEach((partition, k) => {
    if (partition.length === cones.length && partition.every((label) => ALL_LABELS.includes(label))) return;
    throw new InputError(
      `proposal[${k}] must have one of ${ALL_LABELS.join(', ')} for each of the ${cones.length} cones`,
    );
  });
}

function rangeOf({ from = -Infinity, to = Infinity }: ExactOptions): RealSet {
  if (!(from <= to) || from === Infinity || to === -Infinity)
    throw new InputError(`the range from ${from} to ${to} holds no number`);
  const [lo, hi] = [from, to].map((end) => (Number.isFinite(end) ? end : null));
  return RealSet.between(lo, hi).union(RealSet.points([from, to].filter(Number.isFinite)));
}
