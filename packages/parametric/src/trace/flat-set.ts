import { addMultiple, workReals } from '@conepath/linalg';
import {
  ANYTHING,
  copyPoint,
  directionSize,
  directionTolerance,
  type Effort,
  type FacePoint,
  FlatSpace,
  layoutOf,
  NOTHING,
  ownFreedoms,
  roomInCone,
  type Side,
} from '@conepath/partition/internal';
import { determinantTerm } from './determinant.js';
import { FlatProjection, type MovedCone, type Support } from './flat-projection.js';

const MAX_CENTRING_STEPS = 15;
/** A step towards the centre goes at most this share of the way to the boundary. */
const BOUNDARY_SHARE = 0.7;
/** A point is central enough once Newton's step could be taken this many times, either way, within the cones. */
const CENTRAL = 4;

/** The solutions on one side that share a point's labels, where they differ in some margin. */
export interface FlatSet {
  readonly space: FlatSpace;
  readonly freedom: Uint8Array;
  readonly support: Support;
  /** The projection at a point of the set. */
  readonly projectionAt: (point: FacePoint) => FlatProjection;
}

export function flatSetOf(point: FacePoint, side: Side, noise: number, effort: Effort): FlatSet | undefined {
  const tolerance = directionTolerance(noise);
  const freedom = ownFreedoms(point, side);
  const space = new FlatSpace(point, side, freedom, tolerance, effort);
  if (space.dimension === 0) return undefined;
  const support = supportOf(point, side, freedom, space, tolerance / 100);
  if (support.cones.length === 0) return undefined;
  return {
    space,
    freedom,
    support,
    projectionAt: (at) => new FlatProjection(at, side, freedom, support, tolerance, effort),
  };
}

/** A solution near the minimum of Σ (head − log margin), from which series reach much further than from near a wall. */
export function centred(start: FacePoint, noise: number, effort: Effort): FacePoint {
  const point = copyPoint(start);
  for (const side of ['primal', 'dual'] as const) {
    const set = flatSetOf(point, side, noise, effort);
    const offset = side === 'primal' ? 0 : layoutOf(point.block).s;
    const own = point.w.subarray(offset);
    for (let count = 0; set && count < MAX_CENTRING_STEPS; count++) {
      const step = workReals(point.w.length);
      set.projectionAt(point).addTo(step, gradientAt(own, set.support.cones, point.block.A.cols));
      const change = step.subarray(offset);
      const [ahead, behind] = [change, change.map((entry) => -entry)].map((d) => roomAlong(own, d, set.support.cones));
      if (!(Math.min(ahead, behind) < CENTRAL)) break;
      addMultiple(point.w, Math.min(ahead > CENTRAL ? 2 : 1, BOUNDARY_SHARE * ahead), step);
    }
  }
  return point;
}

function gradientAt(x: Float64Array, cones: readonly MovedCone[], length: number): Float64Array {
  const gradient = workReals(length);
  for (const { head, end } of cones) {
    const factor = (end - head === 1 ? 1 : 2) / determinantTerm([x], 0, head, end);
    for (let j = head; j < end; j++) gradient[j] = j === head ? 1 - factor * x[j] : factor * x[j];
  }
  return gradient;
}

function roomAlong(x: Float64Array, d: Float64Array, cones: readonly MovedCone[]): number {
  let room = Number.POSITIVE_INFINITY;
  for (const { head, end } of cones) {
    if (end - head > 1) room = Math.min(room, roomInCone(x, d, head, end));
    else if (d[head] < 0) room = Math.min(room, x[head] / -d[head]);
  }
  return room;
}

function supportOf(
  { block }: FacePoint,
  side: Side,
  freedom: Uint8Array,
  space: FlatSpace,
  tolerance: number,
): Support {
  const direction = space.mixture(0, space.dimension);
  const least = tolerance * directionSize(direction);
  const cones: MovedCone[] = [];
  for (let cone = 0; cone < freedom.length; cone++) {
    const head = block.heads[cone];
    const end = freedom[cone] === ANYTHING ? block.heads[cone + 1] : head + 1;
    let moves = false;
    for (let j = head; j < end; j++) moves ||= Math.abs(direction.change[j]) > least;
    if (moves && freedom[cone] !== NOTHING) cones.push({ cone, head, end });
  }
  const values = side === 'primal' ? direction.change.subarray(0, block.free) : direction.y;
  return { cones, free: [...values.keys()].filter((k) => Math.abs(values[k]) > least) };
}
