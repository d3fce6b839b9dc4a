import type { Domain, DomainEnd } from '@conepath/parametric';
import * as Plot from '@observablehq/plot';
import { type Axis, axisShare } from '../reports/axis.js';
import { formatNumber } from '../text/number.js';
import { textWidth } from './markup.js';
import { FONT_SIZE, MUTED } from './theme.js';
import type { Frame } from './types.js';

const TICK_SPACING = 64;
const BELOW_TICKS = 32;

export const minus = (text: string): string => text.replaceAll('-', '−');

function tickText(value: number): string {
  const rounded = Number(value.toPrecision(12));
  return minus(Math.abs(rounded) >= 1e6 ? rounded.toExponential().replace('+', '') : formatNumber(rounded, 12));
}

export const pixelOf = ({ left, right }: Frame, axis: Axis, value: number): number =>
  left + (right - left) * axisShare(axis, value);

/** The least and the greatest finite value, with some room, and apart even if all values are equal to rounding. */
export function paddedRange(values: Iterable<number>, room = 0.05): [number, number] {
  let [lo, hi] = [Infinity, -Infinity];
  for (const value of values) if (Number.isFinite(value)) [lo, hi] = [Math.min(lo, value), Math.max(hi, value)];
  if (lo > hi) return [-1, 1];
  const size = Math.max(-lo, hi);
  const pad = hi - lo > 1e-9 * size ? room * (hi - lo) : size / 2 || 1;
  return [lo - pad, hi + pad];
}

/** The width of the widest tick that an axis over this range is likely to get. */
export function tickWidth([lo, hi]: readonly number[], format = tickText): number {
  const step = 10 ** Math.floor(Math.log10((hi - lo) / 4));
  // The digit 1 in the step's place stands for any, so that no trailing zero shortens the text.
  const ticks = [lo, hi].map((end) => (10 * Math.trunc(end / (10 * step)) + Math.sign(end)) * step);
  return Math.max(...ticks.map((tick) => textWidth(format(tick), FONT_SIZE - 1)));
}

export function valueAxis(domain: readonly number[], format = tickText): Plot.ScaleOptions {
  return { domain, grid: true, label: null, tickSize: 0, tickSpacing: 45, tickFormat: format };
}

/** Ticks may come at two thirds of the spacing that is asked for. */
export const tickSpacing = ({ lo, hi }: Axis, format = tickText): number =>
  Math.max(TICK_SPACING, 2 * tickWidth([lo, hi], format));

/** Zero and powers of ten first, then twos and fives, wherever there is room. */
function logarithmicTicks(frame: Frame, axis: Axis, knee: number): number[] {
  const first = Math.round(Math.log10(knee));
  const count = Math.ceil(Math.log10(Math.max(-axis.lo, axis.hi))) - first + 1;
  const powers = (lead: number): number[] =>
    Array.from({ length: count }, (_, k) => Number(`${lead}e${first + k}`)).flatMap((tick) => [tick, -tick]);
  const ticks: number[] = [];
  for (const tick of [0, ...powers(1), ...powers(5), ...powers(2)]) {
    const isClear = ticks.every(
      (other) => Math.abs(pixelOf(frame, axis, other) - pixelOf(frame, axis, tick)) > 0.7 * TICK_SPACING,
    );
    if (tick >= axis.lo && tick <= axis.hi && isClear) ticks.push(tick);
  }
  return ticks;
}

export function epsScale(frame: Frame, axis: Axis): Plot.ScaleOptions {
  const common = { domain: [axis.lo, axis.hi], label: null, tickFormat: tickText };
  if (axis.knee === null) return { ...common, tickSpacing: tickSpacing(axis) };
  return { ...common, type: 'symlog', constant: axis.knee, ticks: logarithmicTicks(frame, axis, axis.knee) };
}

export function axisCaption(text: string, anchor: 'bottom' | 'bottom-left' | 'bottom-right' = 'bottom'): Plot.Markish {
  return Plot.text([text], {
    frameAnchor: anchor,
    lineAnchor: 'middle',
    dy: BELOW_TICKS,
    fill: anchor === 'bottom' ? undefined : MUTED,
  });
}

/** The name of the axis of ε, and at each end what lies beyond it. */
export function epsCaptions(axis: Axis, { lo, hi, loEnd, hiEnd }: Domain): Plot.Markish[] {
  const beyond = (end: number, about: DomainEnd): string => {
    if (!Number.isFinite(end)) return `to ${minus(formatNumber(end))}`;
    return about.beyond === 'range' ? '' : about.beyond;
  };
  const [below, above] = [beyond(lo, loEnd), beyond(hi, hiEnd)];
  return [
    axisCaption(axis.knee === null ? 'ε' : 'ε (log scale)'),
    below ? axisCaption(`← ${below}`, 'bottom-left') : null,
    above ? axisCaption(`${above} →`, 'bottom-right') : null,
  ];
}

export const clampTo = ({ lo, hi }: Axis, eps: number): number => Math.min(Math.max(eps, lo), hi);
