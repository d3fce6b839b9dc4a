import { dot } from '@conepath/linalg';
import type { PrimalDual } from '@conepath/model';
import {
  type Block,
  copyPoint,
  Effort,
  type FacePoint,
  layoutOf,
  programOf,
  ROUNDING,
  refine,
  smallestMargin,
  toPrimalDual,
} from '@conepath/partition/internal';
import type { Segment } from '../survey/leg.js';
import type { Expansion } from './expand.js';
import { type StoredSeries, store } from './stored-series.js';
import { LEAST_TRUNCATION, NOISE_FACTOR } from './tolerances.js';

/**
 * A solution that runs off is a quotient by a small τ or σ, which magnifies the series' error. Past `SOLUTION_ERROR` it
 * is polished, and a side that stays worse than `ROUGH_ERROR` is not given.
 */
const SMALL_SCALE = 1e-3;
const SOLUTION_ERROR = 1e-9;
const ROUGH_ERROR = 1e-6;

/** A series from its start up to `end`, where η is `to`. `last` is the point there, if a better one is known. */
export function toSegment(expansion: Expansion, end: number, to: number, effort: Effort, last?: FacePoint): Segment {
  const { series, turns, residual, largestNoise } = expansion;
  const error = Math.max(LEAST_TRUNCATION, NOISE_FACTOR * largestNoise);
  return { to, turns, residual, at: evaluator(series.start.block, store(series, effort), end, to, error, last) };
}

/** A segment on which the solution does not change. */
export function constantSegment(point: FacePoint, to: number, residual: number): Segment {
  return { to, turns: false, residual, at: () => toPrimalDual(point) };
}

function evaluator(
  block: Block,
  stored: StoredSeries,
  end: number,
  to: number,
  error: number,
  last?: FacePoint,
): Segment['at'] {
  return (eta) => {
    const series = stored.load();
    if (!series) return toPrimalDual({ block, w: new Float64Array(layoutOf(block).length).fill(Number.NaN) });
    if (last && series.heading * (eta - to) >= 0) return toPrimalDual(last, firstWeight(last, eta));
    return solutionOf(series.pointAt(series.timeOf(eta, end)), eta, error);
  };
}

/** u₀ from η, which keeps its relative precision where η is large. */
function firstWeight({ w }: FacePoint, eta: number): number {
  return Math.hypot(w[w.length - 2], w[w.length - 1]) / Math.hypot(1, eta);
}

function solutionOf(point: FacePoint, eta: number, error: number): PrimalDual {
  const { tau, sigma, u } = layoutOf(point.block);
  const { w } = point;
  const u0 = firstWeight(point, eta);
  const blurred = [tau, sigma].filter((scale) => w[scale] < Math.min(SMALL_SCALE, error / SOLUTION_ERROR));
  if (blurred.length === 0) return toPrimalDual(point, u0);
  const polished = copyPoint(point);
  polished.w.set([u0, u0 * eta], u);
  const outcome = refine(polished, new Effort());
  const isSure = outcome.solved && outcome.error <= ROUGH_ERROR && smallestMargin(polished) >= -ROUGH_ERROR;
  // A residual of 0 is luck: the equations were still rounded.
  const leastScale = Math.max(outcome.residual, ROUNDING) / ROUGH_ERROR;
  if (isSure && blurred.every((scale) => w[scale] > leastScale)) return toPrimalDual(polished);
  const [smaller, larger] = w[tau] < w[sigma] ? [tau, sigma] : [sigma, tau];
  if (w[larger] < error / ROUGH_ERROR) w[larger] = Number.NaN;
  if (w[smaller] < error / ROUGH_ERROR) w[smaller] = w[larger] * scaleRatio(point, error) ** (smaller === tau ? 1 : -1);
  return toPrimalDual(point, u0);
}

/** τ/σ from the zero duality gap, σ cᵀx = τ bᵀy, which still tells a scale that is lost in the error. NaN if it is rough too. */
function scaleRatio({ block, w }: FacePoint, error: number): number {
  const at = layoutOf(block);
  const { b, c } = programOf(block, [w[at.u], w[at.u + 1]]);
  const [primal, dual] = [dot(c, w.subarray(0, at.s)), dot(b, w.subarray(at.y, at.tau))];
  const isSure = Math.min(Math.abs(primal), Math.abs(dual)) >= error / ROUGH_ERROR && primal / dual > 0;
  return isSure ? primal / dual : Number.NaN;
}
