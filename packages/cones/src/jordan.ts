// The Jordan algebra of one Lorentz cone {x : x₀ ≥ ‖x₁‖}, where x₀ is the head and x₁ the tail. Size 1 is x ≥ 0.

/** x = values[0] · frame[0] + values[1] · frame[1], with values[0] ≥ values[1] and frame ½(1, ±x₁/‖x₁‖). */
export interface Spectral {
  readonly values: readonly [number, number];
  readonly frame: readonly [Float64Array, Float64Array];
}

/** The arrow-head matrix L(x) as a list of rows: L(x)s = x∘s. */
export function arrowHead(x: ArrayLike<number>): number[][] {
  return Array.from(x, (xi, i) => Array.from(x, (xj, j) => (i === j ? x[0] : i === 0 ? xj : j === 0 ? xi : 0)));
}

/** x∘s = (xᵀs, x₀s₁ + s₀x₁). */
export function jordanProduct(x: ArrayLike<number>, s: ArrayLike<number>): Float64Array {
  expectSameSize(x, s);
  const product = new Float64Array(x.length);
  product[0] = x[0] * s[0];
  for (let i = 1; i < x.length; i++) {
    product[0] += x[i] * s[i];
    product[i] = x[0] * s[i] + s[0] * x[i];
  }
  return product;
}

/** x₀ + ‖x₁‖ and x₀ − ‖x₁‖, for the cone of `size` entries from `start`. x is in the cone when the second is ≥ 0. */
export function spectralValues(x: ArrayLike<number>, start = 0, size: number = x.length - start): [number, number] {
  const tail = tailNorm(x, start, start + size);
  return [x[start] + tail, x[start] - tail];
}

/** With a zero tail any frame will do; this takes the first axis. A cone of size 1 has the frame (½), (½). */
export function spectralDecomposition(x: ArrayLike<number>): Spectral {
  const tail = tailNorm(x, 0, x.length);
  const axis = (i: number): number => (tail > 0 ? x[i] / tail : Number(i === 1));
  const idempotent = (sign: number): Float64Array => Float64Array.from(x, (_, i) => (i === 0 ? 1 : sign * axis(i)) / 2);
  return { values: [x[0] + tail, x[0] - tail], frame: [idempotent(1), idempotent(-1)] };
}

/** The point of the cone nearest to x. */
export function project(x: ArrayLike<number>): Float64Array {
  const { values, frame } = spectralDecomposition(x);
  return values[1] >= 0 ? Float64Array.from(x) : frame[0].map((v) => v * Math.max(values[0], 0) + 0);
}

/** The largest α with x + αd in the cone, for x in its interior. Infinity if d is in the cone. */
export function stepToBoundary(x: ArrayLike<number>, d: ArrayLike<number>): number {
  expectSameSize(x, d);
  const [larger, smaller] = spectralValues(x);
  if (!(smaller > 0)) throw new RangeError('a step to the boundary must start in the interior of the cone');
  const rate = exitRate(x, d, 0, x.length, Math.sqrt(larger) * Math.sqrt(smaller));
  return rate > 0 ? 1 / rate : Number.POSITIVE_INFINITY;
}

/**
 * 1/α for that step, where `root` is √det x. It is minus the least spectral value of d after the automorphism that
 * takes x to the identity, which does not cancel as the roots of det(x + αd) do.
 */
export function exitRate(x: ArrayLike<number>, d: ArrayLike<number>, head: number, end: number, root: number): number {
  let inner = x[head] * d[head];
  for (let i = head + 1; i < end; i++) inner -= x[i] * d[i];
  const inverse = 1 / root;
  const along = inner * inverse;
  const shear = (along + d[head]) / (x[head] + root);
  let squares = 0;
  for (let i = head + 1; i < end; i++) {
    const entry = d[i] - shear * x[i];
    squares += entry * entry;
  }
  return (Math.sqrt(squares) - along) * inverse;
}

export function tailNorm(x: ArrayLike<number>, head: number, end: number): number {
  let squares = 0;
  for (let i = head + 1; i < end; i++) squares += x[i] * x[i];
  return Math.sqrt(squares);
}

function expectSameSize(u: ArrayLike<number>, v: ArrayLike<number>): void {
  if (u.length !== v.length) throw new RangeError(`the vectors have sizes ${u.length} and ${v.length}`);
}
