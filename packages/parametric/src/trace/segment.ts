import type { PrimalDual } from '@conepath/model';
import {
  copyPoint,
  Effort,
  Face,
  type FacePoint,
  layoutOf,
  refine,
  residualOf,
  smallestMargin,
  toPrimalDual,
} from '@conepath/partition/internal';
import type { Segment } from '../survey/leg.js';
import { type Expansion, expand } from './expand.js';
import type { Series } from './series.js';
import { LEAST_TRUNCATION, NOISE_FACTOR } from './tolerances.js';

/** One call keeps this many coefficients of series. Past that it keeps starting points, and expands again on demand. */
const KEPT_COEFFICIENTS = 8e6;
/**
 * A solution that runs off is a quotient by a small τ or σ, which magnifies the series' error. Past `SOLUTION_ERROR` it
 * is polished, and a side that stays worse than `ROUGH_ERROR` is not given.
 */
const SMALL_SCALE = 1e-3;
const SOLUTION_ERROR = 1e-9;
const ROUGH_ERROR = 1e-6;
const kept = new WeakMap<Effort, number>();

/** A series from its start up to `end`, where η is `to`. `last` is the point there, if a better one is known. */
export function toSegment(expansion: Expansion, end: number, to: number, effort: Effort, last?: FacePoint): Segment {
  const { series, turns, residual } = expansion;
  const error = Math.max(LEAST_TRUNCATION, NOISE_FACTOR * expansion.largestNoise);
  const total = (kept.get(effort) ?? 0) + series.terms.length * series.start.w.length;
  kept.set(effort, total);
  const source = total <= KEPT_COEFFICIENTS ? always(series) : packed(series);
  return { to, turns, residual, at: evaluator(source, end, to, error, last) };
}

/** A segment on which the solution does not change. */
export function constantSegment(point: FacePoint, to: number, residual: number): Segment {
  return { to, turns: false, residual, at: () => toPrimalDual(point) };
}

function evaluator(
  source: () => Series,
  end: number,
  to: number,
  error: number,
  last: FacePoint | undefined,
): Segment['at'] {
  return (eta: number): PrimalDual => {
    const series = source();
    const isLast = last !== undefined && series.heading * (eta - to) >= 0;
    const point = isLast ? last : series.pointAt(series.timeOf(eta, end));
    const { tau, sigma, u } = layoutOf(point.block);
    const { w } = point;
    const u0 = Math.hypot(w[u], w[u + 1]) / Math.hypot(1, eta);
    const blurred = [tau, sigma].filter((scale) => w[scale] < Math.min(SMALL_SCALE, error / SOLUTION_ERROR));
    if (isLast || blurred.length === 0) return toPrimalDual(point, u0);
    const polished = copyPoint(point);
    polished.w.set([u0, u0 * eta], u);
    const outcome = refine(polished, new Effort());
    const isSure = outcome.solved && outcome.error <= ROUGH_ERROR && smallestMargin(polished) >= -ROUGH_ERROR;
    if (isSure && blurred.every((scale) => w[scale] > outcome.residual / ROUGH_ERROR)) return toPrimalDual(polished);
    for (const scale of blurred) if (w[scale] < error / ROUGH_ERROR) w[scale] = Number.NaN;
    return toPrimalDual(point, u0);
  };
}

function always(series: Series): () => Series {
  return () => series;
}

/** Keeps the entries that are not zero, but for those of s on N, which follow from y. */
function packed({ start: { block, labels, w }, heading, terms }: Series): () => Series {
  const own = w.slice();
  const face = new Face(block, labels);
  for (const j of face.priced) own[face.at.s + j] = 0;
  const index = Int32Array.from(own.keys()).filter((i) => own[i] !== 0);
  return unpacker({ block, labels, w: Float64Array.from(index, (i) => own[i]) }, index, heading, terms.length - 1);
}

function unpacker(
  { block, labels, w: values }: FacePoint,
  index: Int32Array,
  heading: Series['heading'],
  order: number,
): () => Series {
  let recent: WeakRef<Series> | undefined;
  return () => {
    let series = recent?.deref();
    if (series) return series;
    const w = new Float64Array(layoutOf(block).length);
    for (const [k, i] of index.entries()) w[i] = values[k];
    residualOf(new Face(block, labels), w);
    series = expand({ block, labels, w }, heading, new Effort(), order)?.series;
    if (!series) throw new Error('a traced series could not be computed again');
    recent = new WeakRef(series);
    return series;
  };
}
