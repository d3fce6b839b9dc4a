import { hasDirection, InputError, type Problem } from '@conepath/model';
import { type Block, checkTimeLimit, decompose, Effort, Stopped } from '@conepath/partition/internal';
import { commonEnds } from './assemble/domain.js';
import { Evaluator } from './assemble/evaluate.js';
import { type Edge, type Outline, outlineOf } from './assemble/outline.js';
import { mergePieces } from './assemble/pieces.js';
import { FAST_PATHS, type FastPathEntry } from './fast-paths.js';
import type { DomainEnd, Path, Piece, SweepOptions, SweepProgress } from './path.js';
import { explore } from './survey/explore.js';
import { Survey } from './survey/survey.js';

/** A range that holds no interval of the domain is widened by this, beside 1 + |η|, to see whether it holds an end. */
const PADDING = 1e-3;

/** Traces the optimum over a range of ε: every transition point, the partition on each piece, and the solution at any ε. */
export function sweep(problem: Problem, options: SweepOptions = {}): Path {
  return sweepWith(problem, options, FAST_PATHS);
}

/** A sweep with a choice of fast paths. With none, all is done by the general tracer. */
export function sweepWith(problem: Problem, options: SweepOptions, fastPaths: readonly FastPathEntry[]): Path {
  const { from = Number.NEGATIVE_INFINITY, to = Number.POSITIVE_INFINITY, timeLimit, onProgress } = options;
  checkRange(from, to);
  checkTimeLimit(timeLimit);
  if (!hasDirection(problem)) throw new InputError('the problem has no direction: a sweep needs cBar or bBar');
  const surveys: Survey[] = [];
  const mayGoOn = onProgress && ((): unknown => onProgress(progressOf(surveys, decomposition.blocks.length)));
  const effort = new Effort({ timeLimit, mayGoOn });
  const decomposition = decompose(problem, (form) => fastPaths.some(({ suits }) => suits(form)));
  const outlines: Outline[] = [];
  for (const [k, block] of decomposition.blocks.entries()) {
    for (const [lo, hi] of rangesOf(block, from, to)) {
      surveys[k] = new Survey(block, lo, hi, effort);
      complete(surveys[k], fastPaths);
      if (surveys[k].trails.length > 0 || surveys[k].gaps().length === 0) break;
    }
    const outline = outlineOf(surveys[k]);
    if (!outline) break;
    outlines.push(outline);
  }
  const ends = outlines.length === decomposition.blocks.length ? commonEnds(outlines, from, to) : undefined;
  const pieces = ends ? mergePieces(problem, outlines, decomposition.cones, ends) : [];
  const evaluator = new Evaluator(problem, decomposition, outlines, ends, [from, to]);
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
    if (!(error instanceof Stopped)) throw error;
    survey.reason = error.message;
  }
}

/** Progress through the blocks, at a cost that does not grow with their number. */
class Progress {
  private finished = 0;
  private transitions = 0;
  survey: Survey | undefined;

  constructor(private readonly blocks: number) {}

  finishBlock(): void {
    this.transitions = this.now().transitions;
    this.finished++;
    this.survey = undefined;
  }

  now(): SweepProgress {
    const { trails = [], from = 0, to = 0 } = this.survey ?? {};
    let [angle, transitions] = [0, this.transitions];
    for (const { down, up } of trails) {
      angle += Math.atan(up.eta) - Math.atan(down.eta);
      transitions += down.crossings.length + up.crossings.length;
    }
    const share = Math.min(1, angle / (Math.atan(to) - Math.atan(from)) || 0);
    return { fraction: (this.finished + share) / this.blocks, transitions };
  }
}

function endOf({ eps, attained, beyond, untraced }: Edge, piece: Piece | undefined): DomainEnd {
  if (piece?.kind !== 'unresolved') return { attained, beyond, untraced };
  return { attained: Number.isFinite(eps) && null, beyond: 'unknown', untraced: 0 };
}
