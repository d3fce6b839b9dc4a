import { dot, Lu, maxNorm, workReals } from '@conepath/linalg';
import {
  ANYTHING,
  type Block,
  bestDirection,
  type Condition,
  directionSize,
  directionTolerance,
  type Effort,
  entriesCondition,
  etaOf,
  type FacePoint,
  FlatSpace,
  freedoms,
  layoutOf,
  NOTHING,
  parameterOf,
  primalConditions,
  programOf,
  type Side,
  solveProgram,
  toPrimalDual,
  ZERO,
} from '@conepath/partition/internal';
import type { Boundary, Heading } from '../survey/leg.js';

import type { EventPoint } from './event-point.js';
import type { Expansion } from './expand.js';
import { lossOfFaceRay } from './face-ray.js';
import type { Event } from './look-ahead.js';

import { SURE_POINT_ERROR } from './tolerances.js';

const CERTIFICATE_TOLERANCE = 1e-9;
/** A solve confirms an end this far beyond it, beside 1 + |η|. */
const CONFIRMATION = 1e-3;
/** Where b and c both move, what lies beyond an end is asked this far from it, beside 1 + |η|. */
const NEARBY = 1e-5;
/** The search for a ray is dense, so in a flat space with more dimensions sparse solves come first. */
const LARGE_SPACE = 60;
/** The value is sampled at these distances from a point where it may diverge, as shares of the reach. */
const APPROACH = [1 / 16, 1 / 64, 1 / 256];

/** What lies just past an event, if the domain is shown to end there. */
export function beyondEvent(
  expansion: Expansion,
  event: Event,
  found: EventPoint,
  effort: Effort,
): Boundary['beyond'] | undefined {
  const { point, eta, error } = found;
  const { heading } = expansion.series;
  const has = (side: Side): boolean => hasCertificate(point, side, heading, directionTolerance(error), effort);
  const beyond =
    point.block.movesB && has('dual')
      ? 'infeasible'
      : point.block.movesC && has('primal')
        ? 'unbounded'
        : beyondDivergence(expansion, event, found, effort);
  if (!beyond || error <= SURE_POINT_ERROR) return beyond;
  return statusOutside(point.block, eta + heading * CONFIRMATION * (1 + Math.abs(eta)), effort) && beyond;
}

/** Whether a side's optimal set has a ray along which the objective improves as soon as η moves on. */
function hasCertificate(point: FacePoint, side: Side, heading: Heading, tolerance: number, effort: Effort): boolean {
  const { block, w } = point;
  const freedom = freedoms(point, side);
  const space = new FlatSpace(point, side, freedom, tolerance, effort);
  if (space.dimension === 0) return false;
  const { u } = layoutOf(block);
  const turned = programOf(block, [-heading * w[u + 1], heading * w[u]]);
  const here = programOf(block, [w[u], w[u + 1]]);
  if (space.dimension > LARGE_SPACE) {
    if (!statusOutside(block, nearby(etaOf(point), heading), effort)) return false;
    const loss = lossOfFaceRay(point, side, freedom, [here, turned], effort);
    if (loss !== undefined && loss <= tolerance) return true;
  }
  const gain: Condition = {
    size: 1,
    measure({ change, y }, into, offset) {
      into[offset] = side === 'primal' ? -dot(turned.c, change) : dot(turned.b, y);
    },
  };
  const conditions = [gain];
  for (const [cone, own] of freedom.entries()) {
    if (own !== NOTHING) conditions.push(entriesCondition(block.heads[cone], own === ANYTHING ? block.cones[cone] : 1));
  }
  const best = bestDirection(space, conditions, tolerance, effort);
  if (!best?.direction || best.places[0] === ZERO) return false;
  // Where the other side runs off, complementarity does not say that the ray loses nothing here.
  const loss = side === 'primal' ? dot(here.c, best.direction.change) : -dot(here.b, best.direction.y);
  return loss <= tolerance * directionSize(best.direction);
}

/** Whether Ax = b has any solution that is complementary to the point's s, whatever its signs. */
export function mayBeAttained(point: FacePoint, error: number, effort: Effort): boolean {
  const tolerance = directionTolerance(error);
  const { u } = layoutOf(point.block);
  const lu = new Lu(primalConditions(point, freedoms(point, 'primal')), { tolerance, onWork: effort.spend });
  const rhs = programOf(point.block, [point.w[u], point.w[u + 1]]).b.slice();
  const x = workReals(lu.cols);
  lu.solve(rhs, x);
  return lu.spareRows().every((row) => Math.abs(rhs[row]) <= Math.sqrt(tolerance) * Math.max(1, maxNorm(x)));
}

/** A value that falls without bound shows that the dual's feasibility ends there, and one that rises that the primal's does. */
function beyondDivergence(
  { series, reach }: Expansion,
  { t }: Event,
  { eta, runsOff }: EventPoint,
  effort: Effort,
): Boundary['beyond'] | undefined {
  const { block } = series.start;
  if (runsOff.length < 2) return undefined;
  const [far, middle, near] = APPROACH.map((share) => {
    const point = series.pointAt(t - share * Math.min(reach, 1));
    return dot(programOf(block, [1, block.movesC ? etaOf(point) : 0]).c, toPrimalDual(point).x);
  });
  const ratio = (near - middle) / (middle - far);
  return ratio > 3 && Math.abs(near - middle) > Math.abs(near) / 2
    ? whatLiesPast(block, eta, series.heading, effort)
    : undefined;
}

/** What lies past an η that is known to be an end of the domain. */
export function whatLiesPast(
  block: Block,
  eta: number,
  heading: Heading,
  effort: Effort,
): Boundary['beyond'] | undefined {
  if (block.movesB && block.movesC) return statusOutside(block, nearby(eta, heading), effort);
  return block.movesB ? 'infeasible' : 'unbounded';
}

function nearby(eta: number, heading: Heading): number {
  return eta + heading * NEARBY * (1 + Math.abs(eta));
}

/** What a solve proves about an η outside the domain, if anything. */
export function statusOutside(block: Block, eta: number, effort: Effort): Boundary['beyond'] | undefined {
  const { status } = solveProgram(programOf(block, parameterOf(eta)), CERTIFICATE_TOLERANCE, effort);
  return status === 'infeasible' || status === 'unbounded' ? status : undefined;
}
