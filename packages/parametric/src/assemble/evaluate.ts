import { InputError, type PrimalDual, type Problem, programAt } from '@conepath/model';
import { userObjective, userSlope, userSolution } from '@conepath/model/internal';
import {
  checkFinite,
  type Decomposition,
  Effort,
  type Floors,
  solveRoughly,
  trustIn,
} from '@conepath/partition/internal';
import type { PathPoint } from '../path.js';
import type { Ends } from './domain.js';
import type { Edge, Outline, Span } from './outline.js';

/** The distances from an end, in η, at which the value is sampled. The nearest ones may be too blurred to give it. */
const APPROACH = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
/** The value diverges if its last step is this many times the one before. */
const DIVERGENCE = 1.4;

/** The solution at any ε of a range, from the blocks' outlines. */
export class Evaluator {
  constructor(
    private readonly problem: Problem,
    private readonly decomposition: Decomposition,
    private readonly outlines: readonly Outline[],
    private readonly ends: Ends | undefined,
    private readonly range: readonly [number, number],
    private readonly floors: Floors | undefined,
  ) {}

  at(eps: number): PathPoint {
    const { problem, ends, floors } = this;
    const [from, to] = this.range;
    checkFinite('ε', eps);
    if (eps < from || eps > to)
      throw new InputError(`ε = ${eps} is outside the range of the sweep, from ${from} to ${to}`);
    if (!ends) return this.outside(eps, undefined);
    if (eps < ends.lo.eps - ends.lo.error) return this.outside(eps, ends.lo);
    if (eps > ends.hi.eps + ends.hi.error) return this.outside(eps, ends.hi);
    const point = tracedPoint(this.decomposition, this.outlines, eps);
    const isDrowned = point && floors && allFinite(point.x) && trustIn(problem, eps, point, floors) === 'nothing';
    if (!point || isDrowned) return { status: 'unresolved', eps, objective: Number.NaN, x: null };
    const slope = userSlope(problem, sparseDot(problem.cBar, point.x) + sparseDot(problem.bBar, point.y));
    if (allFinite(point.x)) return { status: 'optimal', eps, slope, ...userSolution(problem, eps, point) };
    const end = [ends.lo, ends.hi].find((own) => Math.abs(eps - own.eps) <= own.error);
    const objective = userObjective(problem, eps, this.limitValue(eps, point, end === ends.lo ? 1 : -1));
    return { status: end?.attained === false ? 'unattained' : 'unresolved', eps, objective, x: null };
  }

  /** The value where x runs off: that of the dual solution, or an infinity if that runs off too and the value with it. */
  private limitValue(eps: number, { y }: PrimalDual, inwards: 1 | -1): number {
    const value = (at: number, dual: Float64Array | undefined): number =>
      dual ? sparseDot(programAt(this.problem, at).b, dual) : Number.NaN;
    if (allFinite(y)) return value(eps, y);
    const unit = this.decomposition.blocks.reduce(
      (least, block) => Math.min(least, block.unit),
      Number.POSITIVE_INFINITY,
    );
    const [far, middle, near] = APPROACH.map((share) => eps + inwards * share * unit)
      .map((at) => value(at, tracedPoint(this.decomposition, this.outlines, at)?.y))
      .filter(Number.isFinite)
      .slice(-3);
    return Math.abs(near - middle) > DIVERGENCE * Math.abs(middle - far)
      ? Math.sign(near - middle) * Number.POSITIVE_INFINITY
      : Number.NaN;
  }

  /** Past an unbounded end the problem may still turn infeasible if b moves, and only a solve can tell. */
  private outside(eps: number, end: Edge | undefined): PathPoint {
    const { problem } = this;
    let status: string | undefined = end?.beyond;
    if (status !== 'infeasible' && !(status === 'unbounded' && problem.bBar.every((entry) => entry === 0))) {
      const program = programAt(problem, eps);
      const found = solveRoughly({ ...program, c: new Float64Array(program.c.length) }, new Effort()).status;
      const isSure = status === 'unbounded' || solveRoughly(program, new Effort()).status === 'unbounded';
      status = found === 'optimal' && isSure ? 'unbounded' : found;
    }
    if (status !== 'infeasible' && status !== 'unbounded')
      return { status: 'unresolved', eps, objective: Number.NaN, x: null };
    const value = status === 'infeasible' ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
    return { status, eps, objective: userObjective(problem, eps, value), x: null };
  }
}

/** The traced solution at ε, in the standard form. */
export function tracedPoint(
  decomposition: Decomposition,
  outlines: readonly Outline[],
  eps: number,
): PrimalDual | undefined {
  if (outlines.length < decomposition.blocks.length) return undefined;
  const points: PrimalDual[] = [];
  for (const [k, { spans, lo, hi }] of outlines.entries()) {
    const span = spanAt(spans, eps);
    const { origin, unit } = decomposition.blocks[k];
    const slack = Math.max(lo.error, hi.error, 1e-12 * (Math.abs(origin) + unit + Math.abs(eps)));
    if (!span || eps < span.lo - slack || eps > span.hi + slack) return undefined;
    const inside = Math.min(span.etaHi, Math.max(span.etaLo, (eps - origin) / unit));
    const isLow = eps <= span.lo || (span.lo === lo.eps && !lo.attained && eps <= lo.eps + lo.error);
    const isHigh = eps >= span.hi || (span.hi === hi.eps && !hi.attained && eps >= hi.eps - hi.error);
    points.push(span.at(isLow ? span.etaLo : isHigh ? span.etaHi : inside));
  }
  return decomposition.assemble(points, eps);
}

/** The span that holds ε, or the nearest. */
function spanAt(spans: readonly Span[], eps: number): Span | undefined {
  let [lo, hi] = [0, spans.length - 1];
  while (lo < hi) {
    const middle = (lo + hi) >> 1;
    if (spans[middle].hi < eps) lo = middle + 1;
    else hi = middle;
  }
  return lo > 0 && eps - spans[lo - 1].hi < spans[lo].lo - eps ? spans[lo - 1] : spans[lo];
}

/** A zero weight ignores an entry that is not finite. */
function sparseDot(weights: Float64Array, vector: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < weights.length; k++) if (weights[k] !== 0) sum += weights[k] * vector[k];
  return sum;
}

function allFinite(vector: Float64Array): boolean {
  let sum = 0;
  for (let k = 0; k < vector.length; k++) sum += vector[k];
  return Number.isFinite(sum);
}
