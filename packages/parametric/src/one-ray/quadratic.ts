/** q[0] + q[1] λ + q[2] λ². */
export type Quadratic = readonly [number, number, number];

export function valueAt(q: Quadratic, lambda: number): number {
  return q[0] + lambda * (q[1] + lambda * q[2]);
}

export function slopeAt(q: Quadratic, lambda: number): number {
  return q[1] + 2 * lambda * q[2];
}

/** Where a quadratic that starts out positive first falls to zero, or infinity. Neither formula cancels. */
export function firstRoot(q0: number, q1: number, q2: number): number {
  if (q1 >= 0 && q2 >= 0) return Number.POSITIVE_INFINITY;
  const discriminant = q1 * q1 - 4 * q0 * q2;
  if (discriminant < 0) return Number.POSITIVE_INFINITY;
  return q1 < 0 ? (2 * q0) / (Math.sqrt(discriminant) - q1) : (q1 + Math.sqrt(discriminant)) / (-2 * q2);
}
