import {
  directionTolerance,
  distanceFromGrowth,
  dualConditions,
  type Effort,
  freedoms,
  grow,
  growingCones,
  isStrict,
  primalConditions,
  type Side,
  sameLabels,
} from '@conepath/partition/internal';
import type { Expansion } from './expand.js';
import type { Event, Outlook } from './look-ahead.js';
import { movingSingularValues } from './rank-drop.js';
import type { Series } from './series.js';
import { RANK_DROP } from './tolerances.js';
import { type Valley, valleys } from './valleys.js';

const SAMPLES = 8;
/** Growth this near an end of the stretch, as a share of it, belongs to the event there. */
const AT_AN_END = 1e-7;

/** A valley with a greater error than this has a floor. */
const WIDE_VALLEY = 1e-5;
/** The spacing of the values from which a distance is extended to zero. */
const EXTENSION = 1e-5;

/**
 * While a T label lasts, the optimal set can grow although no margin vanishes. That takes a turning ray, and then either
 * a new flat direction, or an old one that turns into the cones. This finds the first such point within an outlook.
 */
export function firstGrowth(
  { series, turns, largestNoise }: Expansion,
  outlook: Outlook,
  effort: Effort,
): Event | undefined {
  if (!turns || series.start.labels.every(isStrict)) return undefined;
  const first = new GrowthWatch(series, outlook, directionTolerance(largestNoise), effort).first();
  return first && { ...first, margins: [], isTransversal: false };
}

class GrowthWatch {
  /** Samples from just before the stretch to just after it. */
  private readonly times: number[];
  private readonly noise: number;

  constructor(
    private readonly series: Series,
    private readonly outlook: Outlook,
    private readonly tolerance: number,
    private readonly effort: Effort,
  ) {
    this.times = Array.from({ length: SAMPLES + 3 }, (_, k) => ((k - 1) * outlook.safe) / SAMPLES);
    this.noise = Math.max(RANK_DROP, tolerance);
  }

  first(): Valley | undefined {
    const { start } = this.series;
    const { safe, event } = this.outlook;
    const last = event ? safe * (1 - AT_AN_END) - event.error : safe;
    return (['primal', 'dual'] as const)
      .filter((side) => growingCones(start, side, freedoms(start, side)).length > 0)
      .flatMap((side) => [...this.rankDrops(side), ...this.approaches(side)])
      .filter(({ t, error }) => t - error > AT_AN_END * safe && t + error < last)
      .sort((one, other) => one.t - other.t)
      .find(({ t }) => this.grows(t));
  }

  private grows(t: number): boolean {
    const grown = grow(this.series.pointAt(t), this.tolerance, this.effort);
    return !grown || !sameLabels(grown.labels, this.series.start.labels);
  }

  /** Where a new flat direction appears. */
  private rankDrops(side: Side): Valley[] {
    const { series, times, noise } = this;
    const freedom = freedoms(series.start, side);
    const conditions = side === 'primal' ? primalConditions : dualConditions;
    const spectrum = movingSingularValues(
      (t) => conditions(series.pointAt(t), freedom),
      times[SAMPLES],
      this.tolerance,
      this.effort,
    );
    if (!spectrum) return [];
    const spectra = times.map(spectrum);
    const rank = Math.max(...spectra.map((values) => values.filter((value) => value > noise).length));
    const least = (values: Float64Array): number => values[rank - 1];
    return rank === 0 ? [] : [...valleys((t) => least(spectrum(t)), times, spectra.map(least), noise)];
  }

  /** Where an old flat direction touches the cones, or enters them. */
  private approaches(side: Side): Valley[] {
    const { series, times, noise } = this;
    const measure = (t: number): number | undefined =>
      distanceFromGrowth(series.pointAt(t), side, this.tolerance, this.effort);
    if (measure(times[2]) === undefined) return [];
    const distance = (t: number): number => measure(t) ?? 1;
    const distances = times.map(distance);
    const inside = times.findIndex((t, k) => t > 0 && t < this.outlook.safe && distances[k] <= noise && this.grows(t));
    if (inside >= 0) return [this.onset(times[inside], distance)];
    // A distance that stays at zero belongs to a tangent that leaves its cone at second order, and tells nothing.
    if (distances.every((value) => value <= noise)) return [];
    // A valley without a sharp bottom is a short interval.
    return [...valleys(distance, times, distances, noise)].map((valley) =>
      valley.error > WIDE_VALLEY && this.grows(valley.t) ? this.onset(valley.t, distance) : valley,
    );
  }

  /** Where growth starts, less than one sample before a time that has it. */
  private onset(grown: number, distance: (t: number) => number): Valley {
    let [lo, hi] = [grown - this.times[2], grown];
    while (hi - lo > this.tolerance / 10) {
      const middle = (lo + hi) / 2;
      if (this.grows(middle)) hi = middle;
      else lo = middle;
    }
    // That is early by the tolerance over the slope. The distance just before, extended, meets zero at the true place.
    const [near, middle, far] = [1, 2, 3].map((steps) => distance(hi - steps * EXTENSION));
    const slope = (-2.5 * near + 4 * middle - 1.5 * far) / EXTENSION;
    if (!(slope > 0)) return { t: hi, error: Math.sqrt(this.tolerance) };
    const shift = (3 * near - 3 * middle + far) / slope;
    return { t: hi + shift, error: this.tolerance / 1000 / slope + Math.abs(shift) / 1000 };
  }
}
