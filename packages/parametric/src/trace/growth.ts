import {
  directionTolerance,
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
import { RANK_DROP } from './tolerances.js';
import { type Valley, valleys } from './valleys.js';

const SAMPLES = 8;
/** Growth this near an end of the stretch, as a share of it, belongs to the event there. */
const AT_AN_END = 1e-7;

/**
 * While a T label lasts, the optimal set can grow although no margin vanishes. That takes a turning ray, and then either
 * a new flat direction, or an old one that turns into the cones. This finds the first such point within an outlook.
 */
export function firstGrowth(expansion: Expansion, { safe, event }: Outlook, effort: Effort): Event | undefined {
  const { series, turns, largestNoise } = expansion;
  const { labels } = series.start;
  if (!turns || labels.every(isStrict)) return undefined;
  const tolerance = directionTolerance(largestNoise);
  const grows = (t: number): boolean => {
    const grown = grow(series.pointAt(t), tolerance, effort);
    return !grown || !sameLabels(grown.labels, labels);
  };
  const times = Array.from({ length: SAMPLES + 3 }, (_, k) => ((k - 1) * safe) / SAMPLES);
  const last = event ? safe * (1 - AT_AN_END) - event.error : safe;
  const candidates = [
    ...rankDrops(expansion, 'primal', times, effort),
    ...rankDrops(expansion, 'dual', times, effort),
  ].filter(({ t, error }) => t - error > AT_AN_END * safe && t + error < last && grows(t));
  const onset = onsetOf(grows, times.slice(2, event ? -2 : -1), tolerance);
  const [first] = [...candidates, ...(onset ? [onset] : [])].sort((one, other) => one.t - other.t);
  return first && { ...first, margins: [], isTransversal: false };
}

function rankDrops(
  { series, largestNoise }: Expansion,
  side: Side,
  times: readonly number[],
  effort: Effort,
): Valley[] {
  const freedom = freedoms(series.start, side);
  if (growingCones(series.start, side, freedom).length === 0) return [];
  const conditions = side === 'primal' ? primalConditions : dualConditions;
  const tolerance = directionTolerance(largestNoise);
  const spectrum = movingSingularValues(
    (t) => conditions(series.pointAt(t), freedom),
    times[SAMPLES],
    tolerance,
    effort,
  );
  if (!spectrum) return [];
  const noise = Math.max(RANK_DROP, tolerance);
  const spectra = times.map(spectrum);
  const rank = Math.max(...spectra.map((values) => values.filter((value) => value > noise).length));
  if (rank === 0) return [];
  const least = (values: Float64Array): number => values[rank - 1];
  return [...valleys((t) => least(spectrum(t)), times, spectra.map(least), noise)];
}

/** Where the set starts to be larger for a while, by bisection. */
function onsetOf(grows: (t: number) => boolean, times: readonly number[], tolerance: number): Valley | undefined {
  const first = times.findIndex(grows);
  if (first < 0) return undefined;
  let [lo, hi] = [times[first - 1] ?? 0, times[first]];
  while (hi - lo > tolerance / 10) {
    const middle = (lo + hi) / 2;
    if (grows(middle)) hi = middle;
    else lo = middle;
  }
  return { t: hi, error: 100 * tolerance };
}
