import { maxNorm } from '@conepath/linalg';
import { INTERIOR, layoutOf, placeOf, type Side, ZERO } from '@conepath/partition/internal';
import { determinantTerm } from './determinant.js';
import type { Expansion } from './expand.js';
import type { NoisySeries } from './first-root.js';
import type { Polynomial } from './polynomial.js';
import { NOISE_FACTOR } from './tolerances.js';

/** Something that is positive for as long as the labels hold. `scale` is τ or σ, and belongs to no cone. */
export interface Margin extends NoisySeries {
  readonly kind: 'head' | 'determinant' | 'scale';
  readonly cone: number;
  readonly side: Side;
}

/** A margin that starts at zero has to be surely positive within this share of the reach. */
const RISE = 1e-6;
/** The noise allowed for a margin that is small from the start, as a share of it. */
const SMALL_START = 0.1;
/** The terms that a series leaves out may add up to this many times its last two. */
const TAIL_FACTOR = 4;
/** A margin under this many rounding errors is not known to be positive. */
const LEAST_START = 30;

/**
 * The margins that may come near zero before `end`. `origin` has the labels of the transition point at which the series
 * starts, if it does. There is no result if some margin is neither surely positive at the start nor surely rising.
 */
export function marginsAtRisk(expansion: Expansion, end: number, origin?: Uint8Array): Margin[] | undefined {
  const { series, noise, isLinear, reach } = expansion;
  const { terms } = series;
  const { block, labels, w } = series.start;
  const at = layoutOf(block);
  const margins: Margin[] = [];
  const scale = Math.min(reach, 1);
  const add = (
    kind: Margin['kind'],
    cone: number,
    side: Side,
    p: Polynomial,
    rounding: number,
    rises: boolean,
  ): boolean => {
    const flat = rises ? NOISE_FACTOR * rounding : Math.min(NOISE_FACTOR * rounding, SMALL_START * p[0]);
    const from = rises ? (Math.abs(p[0]) + 3 * flat) / p[1] : 0;
    const growth = isLinear ? p.length - 1 : 1;
    const last = p.length - 1;
    const tail = (t: number): number => (Math.abs(p[last - 1]) + Math.abs(p[last]) * t) * t ** (last - 1);
    const blur = (t: number): number => flat * (1 + t) ** growth + (isLinear ? 0 : TAIL_FACTOR * tail(t));
    margins.push({ kind, cone, side, coefficients: p, from, noise: blur, scale });
    return rises ? from > 0 && from < RISE * scale : p[0] > LEAST_START * rounding;
  };
  const isSafe = (index: number): boolean => {
    let fall = 0;
    for (let k = terms.length - 1; k >= 1; k--) fall = Math.min(0, fall + terms[k][index]) * end;
    return w[index] + fall > 100 * NOISE_FACTOR * expansion.largestNoise * (1 + end) + 1e-9;
  };
  for (const side of ['primal', 'dual'] as const) {
    const own = side === 'primal' ? at.tau : at.sigma;
    if (!isSafe(own) && !add('scale', -1, side, series.coefficients(own), noise[own], false)) return undefined;
    const offset = side === 'primal' ? 0 : at.s;
    for (let cone = 0; cone < labels.length; cone++) {
      const place = placeOf(labels[cone], side);
      if (place === ZERO) continue;
      const [head, stop] = [offset + block.heads[cone], offset + block.heads[cone + 1]];
      const first = origin ? placeOf(origin[cone], side) : place;
      if (!isSafe(head) && !add('head', cone, side, series.coefficients(head), noise[head], first === ZERO))
        return undefined;
      if (place !== INTERIOR || stop - head === 1) continue;
      const length = isLinear ? 3 : terms.length;
      const determinant = Array.from({ length }, (_, k) => determinantTerm(terms, k, head, stop));
      const size = Math.max(w[head], scale * maxNorm(terms[1].subarray(head, stop)));
      const rounding = 2 * size * maxNorm(noise.subarray(head, stop));
      if (!add('determinant', cone, side, determinant, rounding, first !== INTERIOR)) return undefined;
    }
  }
  return margins;
}
