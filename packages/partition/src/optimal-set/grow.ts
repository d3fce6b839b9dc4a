import type { Effort } from '../effort.js';
import { BOUNDARY, INTERIOR, isStrict, placeOf, type Side, ZERO } from '../face/labels.js';
import { copyPoint, type FacePoint, layoutOf, setPlace, tailLength } from '../face/point.js';
import { bestDirection, type Condition, entriesCondition, shortfall } from './directions.js';
import { ALONG_RAY, ANYTHING, type Direction, directionSize, FlatSpace, freedoms, NOTHING } from './flat-space.js';
import { roomInCone } from './room.js';

/**
 * From any optimal pair to one in the relative interior of the optimal set, whose labels are the optimal partition.
 * Only T labels can grow. It gives nothing if that cannot be decided.
 */
export function grow(start: FacePoint, tolerance: number, effort: Effort): FacePoint | undefined {
  const point = copyPoint(start);
  return growSide(point, 'primal', tolerance, effort) && growSide(point, 'dual', tolerance, effort) ? point : undefined;
}

/** How far the flat directions of a side are from letting it grow, from 0 to 1. There is no result if none moves a T cone. */
export function distanceFromGrowth(
  point: FacePoint,
  side: Side,
  tolerance: number,
  effort: Effort,
): number | undefined {
  const freedom = freedoms(point, side);
  const conditions = growingCones(point, side, freedom).map((cone) =>
    growthCondition(point, cone, side, freedom[cone]),
  );
  return shortfall(new FlatSpace(point, side, freedom, tolerance, effort), conditions, tolerance, effort);
}

/** The cones whose vector on a side could gain a place. */
export function growingCones({ labels }: FacePoint, side: Side, freedom: Uint8Array): number[] {
  const cones: number[] = [];
  for (let cone = 0; cone < labels.length; cone++) {
    if (!isStrict(labels[cone]) && (placeOf(labels[cone], side) === ZERO || freedom[cone] === ANYTHING))
      cones.push(cone);
  }
  return cones;
}

function growSide(point: FacePoint, side: Side, tolerance: number, effort: Effort): boolean {
  const freedom = freedoms(point, side);
  const isOnBoundary = (cone: number): boolean => placeOf(point.labels[cone], side) === BOUNDARY;
  for (;;) {
    const cones = growingCones(point, side, freedom);
    if (cones.length === 0) return true;
    const space = new FlatSpace(point, side, freedom, tolerance, effort);
    if (space.dimension === 0) return true;
    const conditions = cones.map((cone) => growthCondition(point, cone, side, freedom[cone]));
    const best = bestDirection(space, conditions, tolerance, effort);
    if (!best?.direction) return best !== undefined;
    // A vector on the boundary that cannot go inwards would leave the cone along any tangent but its ray.
    const tight = cones.filter((cone, k) => isOnBoundary(cone) && best.places[k] === ZERO);
    for (const cone of tight) freedom[cone] = ALONG_RAY;
    if (tight.length > 0) continue;
    if (!move(point, side, freedom, best.direction)) return false;
    for (const [k, cone] of cones.entries()) {
      const place = best.places[k];
      setPlace(point, cone, side, place !== ZERO && freedom[cone] === ALONG_RAY ? BOUNDARY : place);
    }
    return true;
  }
}

function growthCondition({ block, labels, w }: FacePoint, cone: number, side: Side, freedom: number): Condition {
  const head = block.heads[cone];
  const size = block.cones[cone];
  if (placeOf(labels[cone], side) === ZERO) return entriesCondition(head, freedom === ANYTHING ? size : 1);
  const { ray } = layoutOf(block);
  const sign = side === 'primal' ? 1 : -1;
  return {
    size: 1,
    measure({ change }, into, offset) {
      into[offset] = change[head];
      for (let j = head + 1; j < head + size; j++) into[offset] -= sign * w[ray + j] * change[j];
    },
  };
}

/** Goes half of the way to where a margin would vanish. It fails if one is lost in rounding already. */
function move({ block, labels, w }: FacePoint, side: Side, freedom: Uint8Array, direction: Direction): boolean {
  const at = layoutOf(block);
  const own = w.subarray(side === 'primal' ? 0 : at.s);
  const { change, y } = direction;
  let step = 2 / directionSize(direction);
  for (let cone = 0; cone < labels.length; cone++) {
    const [head, end] = [block.heads[cone], block.heads[cone + 1]];
    const place = placeOf(labels[cone], side);
    if (freedom[cone] === NOTHING) change.fill(0, head, end);
    if (place === ZERO) continue;
    if (change[head] < 0) step = Math.min(step, own[head] / -change[head]);
    if (end - head === 1 || freedom[cone] !== ANYTHING) continue;
    if (place === INTERIOR) step = Math.min(step, roomInCone(own, change, head, end));
    else step = Math.min(step, chordLength(own, change, head, end));
  }
  if (step === 0) return false;
  for (let j = side === 'primal' ? 0 : block.free; j < change.length; j++) own[j] += (step / 2) * change[j];
  for (let i = 0; i < y.length; i++) w[at.y + i] += (step / 2) * y[i];
  return true;
}

/** Where a line that enters the cone at the boundary point x leaves it: the other root of det(x + td). */
function chordLength(x: Float64Array, d: Float64Array, head: number, end: number): number {
  let inward = x[head] * d[head];
  for (let j = head + 1; j < end; j++) inward -= x[j] * d[j];
  const det = d[head] ** 2 - tailLength(d, head, end) ** 2;
  return det < 0 ? (2 * inward) / -det : Number.POSITIVE_INFINITY;
}
