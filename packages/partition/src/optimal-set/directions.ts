import { maxNorm, workReals } from '@conepath/linalg';
import type { Effort } from '../effort.js';
import { type Direction, directionSize, type FlatSpace } from './flat-space.js';
import { largestSupport } from './largest-support.js';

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
  const length = sizes.reduce((sum, size) => sum + size, 0);
  const members: number[] = [];
  const measured: { values: Float64Array; size: number }[] = [];
  for (let member = 0; member < space.dimension; member++) {
    const direction = space.combine([member], [1]);
    const values = workReals(length);
    for (let k = 0, offset = 0; k < conditions.length; offset += sizes[k++])
      conditions[k].measure(direction, values, offset);
    const size = directionSize(direction);
    effort.spend(direction.change.length + length);
    if (!(maxNorm(values) > tolerance * size)) continue;
    members.push(member);
    measured.push({ values, size });
  }
  effort.spend(members.length ** 2 * length);
  const vectors = measured.map(({ values, size }, k) => {
    const vector = workReals(length + members.length);
    for (let i = 0; i < length; i++) vector[i] = values[i] / size;
    vector[length + k] = 1 / size;
    return vector;
  });
  const support = largestSupport(vectors, sizes, tolerance, effort);
  if (!support) return undefined;
  return {
    places: support.places,
    direction: support.vector && space.combine(members, support.vector.subarray(length)),
  };
}
