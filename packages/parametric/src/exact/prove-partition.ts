import { InputError, type Label, type Problem } from '@conepath/model';
import { checkTimeLimit } from '@conepath/partition/internal';
import { RealSet, withBudget } from '@conepath/semialgebraic';
import { Cover } from './cover.js';
import { domainOf } from './domain.js';
import { Guesses } from './guesses.js';
import { ALL_LABELS, sameLabels } from './labellings.js';
import { checkExactLimits } from './limits.js';
import { piecesOf, stretchesOf } from './pieces.js';
import { toRationalProblem } from './rational-problem.js';
import type { ExactOptions, ExactPiece, Proof } from './result.js';

type Partitions = readonly (readonly Label[])[];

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
  const { timeLimit = DEFAULT_EXACT_SECONDS } = options;
  const onProgress = (): unknown => options.onProgress?.({});
  checkExactLimits(problem);
  checkProposal(problem, proposal);
  checkTimeLimit(timeLimit);
  const cover = new Cover(toRationalProblem(problem, options.spellings), rangeOf(options), new Guesses(problem));
  const started = performance.now();
  withBudget({ timeLimit, onProgress }, () => cover.complete(distinct(proposal)));
  const stretches = stretchesOf(cover);
  const pieces = piecesOf(problem, stretches, cover.reason);
  const secondsLeft = cover.isCutShort ? 0 : Math.max(0, timeLimit - (performance.now() - started) / 1000);
  const domain = domainOf(cover, stretches, { timeLimit: secondsLeft / 4, onProgress });
  const status = pieces.some(({ kind }) => kind === 'unresolved') ? 'partial' : domain ? 'complete' : 'empty';
  return { status, domain, pieces, proposal: appraise(proposal, pieces, status !== 'partial') };
}

const distinct = (partitions: Partitions): Partitions => [
  ...new Map(partitions.map((labels) => [labels.join(), labels])).values(),
];

/** Where a piece is unresolved, any partition may still be optimal. */
function appraise(proposal: Partitions, pieces: readonly ExactPiece[], isWhole: boolean): Proof['proposal'] {
  const proved = pieces.flatMap((piece) => (piece.kind === 'unresolved' ? [] : [piece.partition]));
  const without = (these: Partitions, those: Partitions): Partitions =>
    distinct(these).filter((labels) => !those.some((other) => sameLabels(labels, other)));
  return { refuted: isWhole ? without(proposal, proved) : [], missed: without(proved, proposal) };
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
