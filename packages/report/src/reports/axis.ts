import type { Problem } from '@conepath/model';
import type { Domain, Piece } from '@conepath/parametric';

/** The finite stretch of ε that a picture shows. */
export interface Axis {
  readonly lo: number;
  readonly hi: number;
  /** The scale is linear near 0 and logarithmic beyond about this size. `null` is linear throughout. */
  readonly knee: number | null;
}

/** The share of the axis that is added to show a piece that has no end. */
const OPEN_MARGIN = { linear: 0.3, logarithmic: 0.1 };
/** A logarithmic axis is harder to read, so it must make the typical piece this many times wider. */
const WORTH_LOGARITHMS = 1.6;

const stretch = (knee: number | null, eps: number): number =>
  knee === null ? eps : Math.sign(eps) * Math.log1p(Math.abs(eps) / knee);

const unstretch = (knee: number | null, u: number): number =>
  knee === null ? u : Math.sign(u) * knee * Math.expm1(Math.abs(u));

/** Where ε lies on the axis: 0 at its lower end and 1 at its upper end. */
export function axisShare({ lo, hi, knee }: Axis, eps: number): number {
  return (stretch(knee, eps) - stretch(knee, lo)) / (stretch(knee, hi) - stretch(knee, lo));
}

/** The inverse of `axisShare`, for shares from 0 to 1. */
export function axisValue({ lo, hi, knee }: Axis, share: number): number {
  if (share <= 0 || share >= 1) return share <= 0 ? lo : hi;
  return Math.min(Math.max(unstretch(knee, (1 - share) * stretch(knee, lo) + share * stretch(knee, hi)), lo), hi);
}

/**
 * An axis that holds every finite end of a piece, and a part of each piece that runs to infinity. If fewer than two
 * such ends give it a size, `unit` does: a change of ε that moves the data by about their own size.
 */
export function chooseAxis(domain: Domain | null, pieces: readonly Piece[], unit = 1): Axis {
  if (!domain) return { lo: -1, hi: 1, knee: null };
  const cuts = [...new Set([domain.lo, ...pieces.map(({ hi }) => hi)])].filter(Number.isFinite);
  const [first = 0, last = first] = [cuts[0], cuts.at(-1)];
  const isPoint = domain.lo === domain.hi;
  const knee = chooseKnee(cuts);
  const [from, to] = [stretch(knee, first), stretch(knee, last)];
  const margin =
    to > from ? (to - from) * OPEN_MARGIN[knee ? 'logarithmic' : 'linear'] : Math.max(2 * unit, Math.abs(first));
  return {
    lo: first > domain.lo || isPoint ? unstretch(knee, from - margin) : first,
    hi: last < domain.hi || isPoint ? unstretch(knee, to + margin) : last,
    knee,
  };
}

/** The `unit` of a problem's axis, as a power of ten. */
export function unitOf({ c, cBar, b, bBar }: Problem): number {
  const size = (vector: Float64Array): number => vector.reduce((most, v) => Math.max(most, Math.abs(v)), 0);
  const ratios = [size(c) / size(cBar), size(b) / size(bBar)].filter((ratio) => ratio > 0 && ratio < Infinity);
  return ratios.length > 0 ? 10 ** Math.round(Math.log10(Math.max(...ratios))) : 1;
}

function chooseKnee(cuts: readonly number[]): number | null {
  if (cuts.length < 3) return null;
  const sizes = cuts.map(Math.abs).sort((a, b) => a - b);
  // A transition point at 0 is found as a tiny number, which must not set the scale.
  const sure = sizes.filter((size) => size > 1e-12 * sizes[sizes.length - 1]);
  const knee = 10 ** Math.round(Math.log10(sure[Math.floor(sure.length / 8)]));
  const typicalWidth = (scale: number | null): number => {
    const shares = cuts.map((eps) => axisShare({ lo: cuts[0], hi: cuts[cuts.length - 1], knee: scale }, eps));
    const logs = shares.slice(1).map((share, k) => Math.log(Math.max(share - shares[k], 1e-9)));
    return Math.exp(logs.reduce((sum, v) => sum + v) / logs.length);
  };
  return typicalWidth(knee) > WORTH_LOGARITHMS * typicalWidth(null) ? knee : null;
}
