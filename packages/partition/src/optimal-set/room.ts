import { spectralValues, stepToBoundary } from '@conepath/cones';

/** How far the entries of x from `head` to `end` can go along d within their cone: 0 if they are not inside it. */
export function roomInCone(x: Float64Array, d: Float64Array, head: number, end: number): number {
  const own = x.subarray(head, end);
  return spectralValues(own)[1] > 0 ? stepToBoundary(own, d.subarray(head, end)) : 0;
}
