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

/** The sum of the heads, for each vector of a frame. */
export function headSums(frame: readonly Float64Array[], slots: readonly Slot[]): number[] {
  return frame.map((unit) => slots.reduce((sum, { head }) => sum + unit[head], 0));
}

/** Maximizes t with v − t·e in the cones and eᵀv = 1, over the span of a frame. There is no result if that is unsure. */
export function depthOf(frame: readonly Float64Array[], slots: readonly Slot[], effort: Effort): Depth | undefined {
  const coordinates = slots.flatMap(coordinatesOf);
  const size = coordinates.length;
  const last = frame.length;
  const heads = new Set(slots.map(({ head }) => head));
  const entries = coordinates.flatMap((coordinate, i) => [
    ...frame.map((unit, k) => [i, k, unit[coordinate]]),
    [i, last, heads.has(coordinate) ? -1 : 0],
    [i, last + 1 + i, -1],
  ]);
  entries.push(...headSums(frame, slots).map((sum, k) => [size, k, sum]));
  const [i, j, v] = [0, 1, 2].map((part) => entries.filter((e) => Math.abs(e[2]) > 1e-14).map((e) => e[part]));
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
export function orthonormal(vectors: readonly Float64Array[], length: number): readonly Float64Array[] {
  for (const [k, vector] of vectors.entries()) {
    const leading = vector.subarray(0, length);
    for (const unit of vectors.slice(0, k)) addMultiple(vector, -dot(leading, unit), unit);
    const norm = Math.sqrt(dot(leading, leading));
    for (let i = 0; i < vector.length; i++) vector[i] /= norm;
  }
  return vectors;
}
