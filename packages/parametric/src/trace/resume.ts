import type { PrimalDual } from '@conepath/model';
import {
  type Block,
  BOUNDARY,
  type FacePoint,
  layoutOf,
  parameterOf,
  placeOf,
  rescale,
  setPlace,
} from '@conepath/partition/internal';
import type { Leg } from '../survey/leg.js';
import { pointBetween } from '../survey/survey.js';

/** A solution of a block at η, whose labels are known, as a point. */
function labelledPoint(block: Block, eta: number, { x, y, s }: PrimalDual, labels: Uint8Array): FacePoint {
  const at = layoutOf(block);
  const [u0, u1] = parameterOf(eta);
  const w = new Float64Array(at.length);
  w.set(x);
  w.set(s.subarray(block.free), at.s + block.free);
  w.set(y, at.y);
  w.set([block.movesB ? 1 / u0 : 1, block.movesC ? 1 / u0 : 1, u0, u1], at.tau);
  const point = { block, labels: new Uint8Array(labels.length), w };
  for (const [cone, label] of labels.entries()) {
    // The longer vector gives the ray.
    const isDualFirst = s[block.heads[cone]] > x[block.heads[cone]] && placeOf(label, 'dual') === BOUNDARY;
    for (const side of isDualFirst ? (['dual', 'primal'] as const) : (['primal', 'dual'] as const)) {
      setPlace(point, cone, side, placeOf(label, side));
    }
  }
  rescale(point);
  return point;
}

/** The point where a leg stands. It first goes back into its last segment if asked to, or if it is at a transition point. */
export function resumePoint(block: Block, leg: Leg, goesBack: boolean): FacePoint | undefined {
  const segment = leg.segments.at(-1);
  if (!segment) return undefined;
  if (goesBack || leg.crossings.at(-1)?.eta === leg.eta) {
    leg.retreat();
    leg.cover({ ...segment, to: pointBetween(Math.min(leg.eta, segment.to), Math.max(leg.eta, segment.to)) });
  }
  return labelledPoint(block, leg.eta, segment.at(leg.eta), leg.labels);
}
