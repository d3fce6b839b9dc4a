import { dot } from '@conepath/linalg';
import {
  type Block,
  copyPoint,
  type Effort,
  type FacePoint,
  optimum,
  sameLabels,
  solvePolished,
  toPrimalDual,
} from '@conepath/partition/internal';
import type { Heading, Leg } from '../survey/leg.js';
import { Survey } from '../survey/survey.js';
import { LARGEST_EVENT_ERROR } from '../trace/tolerances.js';
import { stageAt, trace } from '../trace/trace.js';
import { slopeOf, withoutNoise } from './direction.js';
import type { FirstPiece, NoOptimum, Ranger } from './ranger.js';

/** Solves any block. Each direction is then traced by series from that solution, if its labels last on both sides. */
export function conicRanger(block: Block, effort: Effort): Ranger | NoOptimum {
  const outcome = optimum(block, [1, 0], effort);
  if (outcome.status === 'settled') {
    const { point } = outcome;
    return {
      status: 'optimal',
      objective: dot(block.c, toPrimalDual(point).x),
      along: (moving) => traceFrom(point, moving, effort),
    };
  }
  if (outcome.status !== 'unsettled') return { status: outcome.status };
  // Taken apart, the block may yet be solved. There is then no point to start from.
  const found = solvePolished(block, effort);
  if (found.status !== 'optimal') return found;
  return { status: 'optimal', objective: dot(block.c, found.x), along: () => () => undefined };
}

function traceFrom(start: FacePoint, block: Block, effort: Effort): ReturnType<Ranger['along']> {
  const survey = new Survey(block, -Infinity, Infinity, effort);
  const stageTowards = (heading: Heading) => stageAt(survey, copyPoint({ ...start, block }), heading);
  const upwards = stageTowards(1);
  const downwards = upwards && stageTowards(-1);
  if (!downwards) return () => undefined;
  const { down, up } = survey.begin(0, start.labels);
  return (heading) => {
    const leg = heading > 0 ? up : down;
    trace(survey, leg, heading > 0 ? upwards : downwards, { oneInterval: true });
    return pieceOf(block, leg);
  };
}

function pieceOf(block: Block, leg: Leg): FirstPiece | undefined {
  const { eta, end, segments, labels } = leg;
  const error = end?.error ?? 0;
  const endsPiece = end?.kind !== 'obstacle' || (end.labels !== undefined && !sameLabels(end.labels, labels));
  if (!endsPiece || error > LARGEST_EVENT_ERROR * (1 + Math.abs(eta))) return undefined;
  return {
    status: 'traced',
    slope: withoutNoise(slopeOf(block, segments[0].at(0))),
    length: Math.abs(eta),
    error,
    linear: !segments.some(({ turns }) => turns),
  };
}
