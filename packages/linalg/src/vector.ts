/** uᵀv. */
export function dot(u: ArrayLike<number>, v: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

/** The largest magnitude in v; NaN if v holds one. */
export function maxNorm(v: ArrayLike<number>): number {
  // A loop that has seen several kinds of array runs several times slower on each.
  const entries = v instanceof Float64Array ? v : new Float64Array(v);
  let largest = 0;
  for (let i = 0; i < entries.length; i++) {
    const size = Math.abs(entries[i]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return size;
    largest = size;
  }
  return largest;
}

/** The Euclidean norm, without overflow or underflow in the squares. */
export function norm(v: ArrayLike<number>): number {
  const largest = maxNorm(v);
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  let squares = 0;
  for (let i = 0; i < v.length; i++) squares += (v[i] / largest) ** 2;
  return largest * Math.sqrt(squares);
}

/** target += factor · source, over the length of the source. */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
}
