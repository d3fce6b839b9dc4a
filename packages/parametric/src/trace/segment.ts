import type { PrimalDual } from '@conepath/model';
import { Effort, Face, type FacePoint, layoutOf, residualOf, toPrimalDual } from '@conepath/partition/internal';
import type { Segment } from '../survey/leg.js';
import { type Expansion, expand } from './expand.js';
import type { Series } from './series.js';

/** One call keeps this many coefficients of series. Past that it keeps starting points, and expands again on demand. */
const KEPT_COEFFICIENTS = 8e6;
const kept = new WeakMap<Effort, number>();

/** A series from its start up to `end`, where η is `to`. `last` is the point there, if a better one is known. */
export function toSegment(expansion: Expansion, end: number, to: number, effort: Effort, last?: FacePoint): Segment {
  const { series, turns, residual } = expansion;
  const total = (kept.get(effort) ?? 0) + series.terms.length * series.start.w.length;
  kept.set(effort, total);
  const source = total <= KEPT_COEFFICIENTS ? always(series) : packed(series);
  return { to, turns, residual, at: evaluator(source, end, to, last) };
}

/** A segment on which the solution does not change. */
export function constantSegment(point: FacePoint, to: number, residual: number): Segment {
  return { to, turns: false, residual, at: () => toPrimalDual(point) };
}

function evaluator(source: () => Series, end: number, to: number, last: FacePoint | undefined): Segment['at'] {
  return (eta: number): PrimalDual => {
    const series = source();
    const point = last && series.heading * (eta - to) >= 0 ? last : series.pointAt(series.timeOf(eta, end));
    const { u } = layoutOf(point.block);
    return toPrimalDual(point, Math.hypot(point.w[u], point.w[u + 1]) / Math.hypot(1, eta));
  };
}

function always(series: Series): () => Series {
  return () => series;
}

/** Keeps the entries that are not zero, but for those of s on N, which follow from y. */
function packed({ start: { block, labels, w }, heading }: Series): () => Series {
  const own = w.slice();
  const face = new Face(block, labels);
  for (const j of face.priced) own[face.at.s + j] = 0;
  const index = Int32Array.from(own.keys()).filter((i) => own[i] !== 0);
  return unpacker({ block, labels, w: Float64Array.from(index, (i) => own[i]) }, index, heading);
}

function unpacker(
  { block, labels, w: values }: FacePoint,
  index: Int32Array,
  heading: Series['heading'],
): () => Series {
  let recent: WeakRef<Series> | undefined;
  return () => {
    let series = recent?.deref();
    if (series) return series;
    const w = new Float64Array(layoutOf(block).length);
    for (const [k, i] of index.entries()) w[i] = values[k];
    residualOf(new Face(block, labels), w);
    series = expand({ block, labels, w }, heading, new Effort())?.series;
    if (!series) throw new Error('a traced series could not be computed again');
    recent = new WeakRef(series);
    return series;
  };
}
