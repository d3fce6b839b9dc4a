import { type Block, Effort, Face, layoutOf, residualOf } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import { expand } from './expand.js';
import { Series } from './series.js';

/** One call keeps this many coefficients of series. Past that it keeps starting points, and expands again on demand. */
const KEPT_COEFFICIENTS = 8e6;
const kept = new WeakMap<Effort, number>();

/** A series in little memory, and apart from the work arrays that it was computed in. */
export interface StoredSeries {
  /** There is none if it had to be computed again, and rounding then turned its starting point down. */
  load(): Series | undefined;
}

export function store(series: Series, effort: Effort): StoredSeries {
  const total = (kept.get(effort) ?? 0) + series.terms.length * series.start.w.length;
  kept.set(effort, total);
  return total <= KEPT_COEFFICIENTS ? new WholeSeries(series) : new StartingPoint(series);
}

class WholeSeries implements StoredSeries {
  private readonly block: Block;
  private readonly labels: Uint8Array;
  private readonly heading: Heading;
  private readonly coefficients: Float64Array;

  constructor({ start, terms, heading }: Series) {
    [this.block, this.labels, this.heading] = [start.block, start.labels, heading];
    this.coefficients = new Float64Array(terms.length * start.w.length);
    for (let k = 0; k < terms.length; k++) this.coefficients.set(terms[k], k * start.w.length);
  }

  load(): Series {
    const { block, labels, coefficients } = this;
    const { length } = layoutOf(block);
    const terms: Float64Array[] = [];
    for (let from = 0; from < coefficients.length; from += length)
      terms.push(coefficients.subarray(from, from + length));
    return new Series({ block, labels, w: terms[0] }, terms, this.heading);
  }
}

/** The entries that are not zero, but for those of s on N, which follow from y. */
class StartingPoint implements StoredSeries {
  private readonly block: Block;
  private readonly labels: Uint8Array;
  private readonly heading: Heading;
  private readonly order: number;
  private readonly index: Int32Array;
  private readonly values: Float64Array;
  private recent: WeakRef<Series> | undefined;

  constructor({ start, terms, heading }: Series) {
    [this.block, this.labels, this.heading, this.order] = [start.block, start.labels, heading, terms.length - 1];
    const w = start.w.slice();
    const face = new Face(start.block, start.labels);
    for (const j of face.priced) w[face.at.s + j] = 0;
    const index: number[] = [];
    for (let i = 0; i < w.length; i++) if (w[i] !== 0) index.push(i);
    this.index = Int32Array.from(index);
    this.values = Float64Array.from(index, (i) => w[i]);
  }

  load(): Series | undefined {
    const { block, labels, index, values } = this;
    let series = this.recent?.deref();
    if (series) return series;
    const w = new Float64Array(layoutOf(block).length);
    for (let k = 0; k < index.length; k++) w[index[k]] = values[k];
    residualOf(new Face(block, labels), w);
    series = expand({ block, labels, w }, this.heading, new Effort(), this.order)?.series;
    this.recent = series && new WeakRef(series);
    return series;
  }
}
