import { maxNorm, workReals } from '@conepath/linalg';
import type { Effort } from '../effort.js';
import { reduceOn } from './basis.js';
import { depthOf, frameOf } from './depth.js';
import { type Direction, directionSize, type FlatSpace } from './flat-space.js';
import { largestSupport } from './largest-support.js';

/** A subspace on which the squared sum of the heads is at most this is nowhere near the cones. */
const FAR_FROM_AXIS = 0.01;

/** More members than the first are tried as one mixture, which is unseen if it measures under this share of the tolerance. */
const SHORT_RUN = 12;
const UNSEEN = 0.01;

/** A cone that some linear measure of a direction has to lie in. */
export interface Condition {
  readonly size: number;
  measure(direction: Direction, into: Float64Array, offset: number): void;
}

export interface BestDirection {
  /** The place of each condition's measure. */
  readonly places: Uint8Array;
  readonly direction: Direction | undefined;
}

/** The condition on `size` entries of the change, from `head` on. */
export function entriesCondition(head: number, size: number): Condition {
  return { size, measure: ({ change }, into, offset) => into.set(change.subarray(head, head + size), offset) };
}

/** The direction of a flat space that meets all conditions, and as many of them strictly as any can. */
export function bestDirection(
  space: FlatSpace,
  conditions: readonly Condition[],
  tolerance: number,
  effort: Effort,
): BestDirection | undefined {
  const sizes = conditions.map(({ size }) => size);
  const { members, vectors, length } = measuredBasis(space, conditions, tolerance, effort);
  const support = largestSupport(vectors, sizes, tolerance, effort);
  if (!support) return undefined;
  return {
    places: support.places,
    direction: support.vector && space.combine(members, support.vector.subarray(length)),
  };
}

/** By how much the best direction misses the conditions, from 0 to 1. There is no result if no direction bears on them. */
export function shortfall(
  space: FlatSpace,
  conditions: readonly Condition[],
  tolerance: number,
  effort: Effort,
): number | undefined {
  const { vectors, length } = measuredBasis(space, conditions, tolerance, effort);
  const coordinates = [...Array(length).keys()];
  const reduced = reduceOn(vectors, coordinates, tolerance, effort).vectors;
  if (reduced.length === 0) return undefined;
  let head = 0;
  const slots = conditions.map(({ size }) => {
    head += size;
    return { head: head - size, size };
  });
  const { frame, reach } = frameOf(reduced, coordinates, slots, effort);
  if (reach < FAR_FROM_AXIS) return 1;
  return Math.min(1, Math.max(0, -(depthOf(frame, slots, effort)?.depth ?? 0)));
}

/** The basis vectors that some condition sees. Each has its measures, and then its weights on those `members`. */
function measuredBasis(
  space: FlatSpace,
  conditions: readonly Condition[],
  tolerance: number,
  effort: Effort,
): { members: number[]; vectors: Float64Array[]; length: number } {
  const length = conditions.reduce((sum, { size }) => sum + size, 0);
  const members: number[] = [];
  const measured: { values: Float64Array; size: number }[] = [];
  const measure = (direction: Direction): Float64Array => {
    const values = workReals(length);
    for (let k = 0, offset = 0; k < conditions.length; offset += conditions[k++].size) {
      conditions[k].measure(direction, values, offset);
    }
    effort.spend(direction.change.length + length);
    return values;
  };
  // Most of a large space is often out of the conditions' sight, and one mixture shows that for a whole run of members.
  const visit = (from: number, to: number): void => {
    if (to - from > SHORT_RUN) {
      if (maxNorm(measure(space.mixture(from, to))) <= UNSEEN * tolerance) return;
      visit(from, (from + to) >> 1);
      visit((from + to) >> 1, to);
      return;
    }
    for (let member = from; member < to; member++) {
      const direction = space.combine([member], [1]);
      const values = measure(direction);
      const size = directionSize(direction);
      if (!(maxNorm(values) > tolerance * size)) continue;
      members.push(member);
      measured.push({ values, size });
    }
  };
  visit(0, space.dimension);
  effort.spend(members.length ** 2 * length);
  const vectors = measured.map(({ values, size }, k) => {
    const vector = workReals(length + members.length);
    for (let i = 0; i < length; i++) vector[i] = values[i] / size;
    vector[length + k] = 1 / size;
    return vector;
  });
  return { members, vectors, length };
}
