import { maxNorm } from '@conepath/linalg';
import {
  BOUNDARY,
  copyPoint,
  type FacePoint,
  INTERIOR,
  layoutOf,
  opposite,
  placeOf,
  rescale,
  type Side,
  setPlace,
  T1,
  ZERO,
} from '@conepath/partition/internal';
import type { Expansion } from './expand.js';
import type { Event } from './look-ahead.js';
import { LEAST_ANGLE, NOISE_FACTOR } from './tolerances.js';

/** The limit of a series at an event, with exact zeros. */
export interface EventPoint {
  readonly point: FacePoint;
  readonly eta: number;
  /** The error of the parameter's angle. */
  readonly angleError: number;
  /** The error of the point's entries. */
  readonly error: number;
  /** The sides whose solution runs off to infinity. */
  readonly runsOff: readonly Side[];
}

export function eventPoint(expansion: Expansion, { t, error, margins }: Event): EventPoint {
  const { series, noise, largestNoise, isLinear } = expansion;
  const point = series.pointAt(t);
  const { tau, sigma, u } = layoutOf(point.block);
  const runsOff: Side[] = [];
  for (const { kind, cone, side } of margins) {
    if (kind === 'scale') {
      point.w[side === 'primal' ? tau : sigma] = 0;
      runsOff.push(side);
    } else if (kind === 'head') setPlace(point, cone, side, ZERO);
    else if (placeOf(point.labels[cone], side) === INTERIOR) setPlace(point, cone, side, BOUNDARY);
  }
  rescale(point);
  const { terms } = series;
  const last = terms[terms.length - 1];
  const power = isLinear ? 0 : t ** (terms.length - 1);
  const truncation = maxNorm(last) * power;
  const ownError = NOISE_FACTOR * Math.max(noise[u], noise[u + 1]) + maxNorm(last.subarray(u)) * power;
  return {
    point,
    eta: series.etaAt(t),
    angleError: Math.max(LEAST_ANGLE, ownError + Math.abs(series.speedAt(t)) * error),
    error: largestNoise + truncation / 10 + error / NOISE_FACTOR,
    runsOff,
  };
}

/** The usual labels after an event: where one side has lost a place, the other gains one. */
export function flipped({ point }: EventPoint, { margins }: Event): FacePoint | undefined {
  const next = copyPoint(point);
  for (const { cone, side } of margins) {
    const place = placeOf(point.labels[cone], side);
    if (point.labels[cone] === T1 && point.block.cones[cone] > 1) return undefined;
    setPlace(next, cone, opposite(side), INTERIOR - place);
  }
  return next;
}
