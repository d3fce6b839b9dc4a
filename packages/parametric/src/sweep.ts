import { FactorSizeError } from '@conepath/linalg';
import { hasDirection, InputError, type Problem } from '@conepath/model';
import {
  type Block,
  checkMagnitudes,
  checkTimeLimit,
  type Decomposition,
  decompose,
  decomposePlainly,
  Effort,
  floorsOfWideData,
  Stopped,
} from '@conepath/partition/internal';
import { Audit } from './assemble/audit.js';
import { commonEnds } from './assemble/domain.js';
import { Evaluator, tracedPoint } from './assemble/evaluate.js';
import { type Edge, type Outline, outlineOf } from './assemble/outline.js';
import { mergePieces } from './assemble/pieces.js';
import { FAST_PATHS, type FastPathEntry } from './fast-paths.js';
import type { DomainEnd, Path, Piece, SweepOptions } from './path.js';
import { explore } from './survey/explore.js';
import { Progress } from './survey/progress.js';
import { Survey } from './survey/survey.js';

/** A range that holds no interval of the domain is widened by this, beside 1 + |η|, to see whether it holds an end. */
const PADDING = 1e-3;

/** A partial path is traced again without tableaus up to this size. Past it, one large block in place of many costs too much. */
const RETRIED_VARIABLES = 500;

interface Run {
  readonly problem: Problem;
  readonly from: number;
  readonly to: number;
  readonly fastPaths: readonly FastPathEntry[];
  readonly progress: Progress;
  readonly effort: Effort;
}

/** Traces the optimum over a range of ε: every transition point, the partition on each piece, and the solution at any ε. */
export function sweep(problem: Problem, options: SweepOptions = {}): Path {
  return sweepWith(problem, options, FAST_PATHS);
}

/** A sweep with a choice of fast paths. With none, all is done by the general tracer. */
export function sweepWith(problem: Problem, options: SweepOptions, fastPaths: readonly FastPathEntry[]): Path {
  const { from = Number.NEGATIVE_INFINITY, to = Number.POSITIVE_INFINITY, timeLimit, onProgress } = options;
  checkRange(from, to);
  checkTimeLimit(timeLimit);
  checkMagnitudes(problem);
  if (!hasDirection(problem)) throw new InputError('the problem has no direction: a sweep needs cBar or bBar');
  const progress = new Progress();
  const effort = new Effort({ timeLimit, mayGoOn: onProgress && ((): unknown => onProgress(progress.now())) });
  const run = { problem, from, to, fastPaths, progress, effort };
  const decomposition = decompose(problem, (form) => fastPaths.some(({ suits }) => suits(form)));
  const first = sweepBlocks(run, decomposition);
  if (first.status !== 'partial' || !decomposition.hasTableau || problem.A.cols > RETRIED_VARIABLES || effort.isStopped)
    return first;
  const second = sweepBlocks(run, decomposePlainly(problem));
  return second.status === 'complete' ? second : { ...first, counts: second.counts };
}

function sweepBlocks({ problem, from, to, fastPaths, progress, effort }: Run, decomposition: Decomposition): Path {
  progress.start(decomposition.blocks.length);
  const outlines: Outline[] = [];
  for (const block of decomposition.blocks) {
    for (const [lo, hi] of rangesOf(block, from, to)) {
      progress.survey = new Survey(block, lo, hi, effort);
      complete(progress.survey, fastPaths);
      if (progress.survey.trails.length > 0 || progress.survey.gaps().length === 0) break;
    }
    const outline = progress.survey && outlineOf(progress.survey);
    if (!outline) break;
    outlines.push(outline);
    progress.finishBlock();
  }
  const common = outlines.length === decomposition.blocks.length ? commonEnds(outlines, from, to) : undefined;
  const traced = { ends: common, pieces: common ? mergePieces(problem, outlines, decomposition.cones, common) : [] };
  const floors = floorsOfWideData(problem);
  const audit = floors && new Audit(problem, floors, (eps) => tracedPoint(decomposition, outlines, eps), effort);
  const { ends, pieces } = audit?.run(traced, from, to) ?? traced;
  const evaluator = new Evaluator(problem, decomposition, outlines, ends, [from, to], floors);
  const { solves, factorizations, expansions } = effort;
  return {
    status: !ends ? 'empty' : pieces.some(({ kind }) => kind === 'unresolved') ? 'partial' : 'complete',
    domain: ends
      ? { lo: ends.lo.eps, hi: ends.hi.eps, loEnd: endOf(ends.lo, pieces[0]), hiEnd: endOf(ends.hi, pieces.at(-1)) }
      : null,
    pieces,
    counts: { solves, factorizations, expansions },
    at: (eps) => evaluator.at(eps),
  };
}

function checkRange(from: number, to: number): void {
  for (const [name, value] of Object.entries({ from, to })) {
    if (typeof value !== 'number' || Number.isNaN(value))
      throw new InputError(`${name} must be a number, not ${value}`);
  }
  if (from > to) throw new InputError(`the range is backwards: from ${from} is greater than to ${to}`);
  if (from === to && !Number.isFinite(from)) throw new InputError(`the range from ${from} to ${to} holds no number`);
}

/** The range in a block's η, and a wider one to fall back on. */
function rangesOf({ origin, unit }: Block, from: number, to: number): (readonly [number, number])[] {
  const [lo, hi] = [(from - origin) / unit, (to - origin) / unit];
  const [below, above] = [lo, hi].map((eta) => PADDING * (1 + Math.abs(eta)));
  const wider = [lo - below, hi + above] as const;
  const isNarrow = hi - lo < Math.min(below, above);
  return isNarrow || (wider[0] === lo && wider[1] === hi) ? [wider] : [[lo, hi], wider];
}

function complete(survey: Survey, fastPaths: readonly FastPathEntry[]): void {
  try {
    fastPaths.find(({ suits }) => suits(survey.block))?.trace(survey);
    explore(survey);
  } catch (error) {
    if (!(error instanceof Stopped || error instanceof FactorSizeError)) throw error;
    survey.reason = error.message;
  }
}

function endOf({ eps, attained, beyond, untraced }: Edge, piece: Piece | undefined): DomainEnd {
  if (piece?.kind !== 'unresolved') return { attained, beyond, untraced };
  return { attained: Number.isFinite(eps) && null, beyond: beyond === 'range' ? beyond : 'unknown', untraced: 0 };
}
