import { addMultiple, dot, fromTriplets } from '@conepath/linalg';
import { plainBlock } from '../blocks/block.js';
import type { Effort } from '../effort.js';
import { toPrimalDual } from '../face/point.js';
import { optimalPair } from '../optimal-pair.js';

/** Some coordinates of a vector, which have to lie in a cone. */
export interface Slot {
  readonly head: number;
  readonly size: number;
}

export interface Depth {
  /** How far inside all cones a vector of the subspace can lie. It is negative if none but zero lies in them. */
  readonly depth: number;
  /** That vector, by its weights on the frame. */
  readonly weights: Float64Array;
  /** The dual vector of each cone. At a depth of 0 these expose the face that holds all such vectors. */
  readonly exposing: readonly Float64Array[];
}

export function coordinatesOf({ head, size }: Slot): number[] {
  return Array.from({ length: size }, (_, i) => head + i);
}

/** A basis with more vectors than this is not made orthonormal, which would fill it in. */
const LARGEST_ORTHONORMAL = 100;

/**
 * A well-conditioned frame for a basis that is reduced on some coordinates, in place. No unit vector of the subspace
 * has heads whose sum, squared, is over `reach`: its weights are among its coordinates, or on orthonormal vectors.
 */
export function frameOf(
  reduced: readonly Float64Array[],
  coordinates: readonly number[],
  slots: readonly Slot[],
  effort: Effort,
): { readonly frame: readonly Float64Array[]; readonly reach: number } {
  const length = coordinates.reduce((last, i) => Math.max(last, i), -1) + 1;
  const frame = reduced.length > LARGEST_ORTHONORMAL ? reduced : orthonormal(reduced, length, effort);
  const sums = headSums(frame, slots);
  return { frame, reach: dot(sums, sums) };
}

/** The sum of the heads, for each vector of a frame. */
function headSums(frame: readonly Float64Array[], slots: readonly Slot[]): number[] {
  return frame.map((unit) => slots.reduce((sum, { head }) => sum + unit[head], 0));
}

/** Maximizes t with v − t·e in the cones and eᵀv = 1, over the span of a frame. There is no result if that is unsure. */
export function depthOf(frame: readonly Float64Array[], slots: readonly Slot[], effort: Effort): Depth | undefined {
  const coordinates = slots.flatMap(coordinatesOf);
  const size = coordinates.length;
  const last = frame.length;
  const heads = new Set(slots.map(({ head }) => head));
  const [i, j, v]: number[][] = [[], [], []];
  const add = (row: number, column: number, value: number): void => {
    if (!(Math.abs(value) > 1e-14)) return;
    i.push(row);
    j.push(column);
    v.push(value);
  };
  for (const [row, coordinate] of coordinates.entries()) {
    for (let k = 0; k < last; k++) add(row, k, frame[k][coordinate]);
    if (heads.has(coordinate)) add(row, last, -1);
    add(row, last + 1 + row, -1);
  }
  for (const [k, sum] of headSums(frame, slots).entries()) add(size, k, sum);
  const [b, c] = [new Float64Array(size + 1), new Float64Array(last + 1 + size)];
  b[size] = 1;
  c[last] = -1;
  const cones = Int32Array.from(slots, (slot) => slot.size);
  const block = plainBlock({ free: last + 1, cones, A: fromTriplets(size + 1, c.length, i, j, v), b, c });
  const pair = optimalPair(block, [1, 0], effort);
  if (pair.status !== 'settled') return undefined;
  const { x, s } = toPrimalDual(pair.point);
  const exposing = slots.map((_, k) => s.subarray(block.heads[k], block.heads[k + 1]));
  return { depth: x[last], weights: x.subarray(0, last), exposing };
}

/** Gram–Schmidt on independent vectors, in place, by their leading coordinates. */
export function orthonormal(vectors: readonly Float64Array[], length: number, effort: Effort): readonly Float64Array[] {
  for (const [k, vector] of vectors.entries()) {
    effort.spendDense(k * vector.length);
    const leading = vector.subarray(0, length);
    for (const unit of vectors.slice(0, k)) addMultiple(vector, -dot(leading, unit), unit);
    const norm = Math.sqrt(dot(leading, leading));
    for (let i = 0; i < vector.length; i++) vector[i] /= norm;
  }
  return vectors;
}
