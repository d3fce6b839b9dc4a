/** Numbers with twice the digits of a double: entry k is hi[k] + lo[k]. */
export class WideVector {
  readonly hi: Float64Array;
  readonly lo: Float64Array;

  constructor(length: number) {
    this.hi = new Float64Array(length);
    this.lo = new Float64Array(length);
  }

  /** Adds hi + lo to entry k, by Knuth's sum without error. */
  add(k: number, hi: number, lo = 0): void {
    const sum = this.hi[k] + hi;
    const part = sum - this.hi[k];
    const error = this.hi[k] - (sum - part) + (hi - part) + (this.lo[k] + lo);
    this.hi[k] = sum + error;
    this.lo[k] = error - (this.hi[k] - sum);
  }

  /** Adds factor · u[a] · v[b] to entry k. */
  addProduct(k: number, factor: number, u: WideVector, a: number, v: WideVector, b: number): void {
    const hi = u.hi[a] * v.hi[b];
    if (hi === 0) return;
    const lo = productError(u.hi[a], v.hi[b]) + u.hi[a] * v.lo[b] + u.lo[a] * v.hi[b];
    this.add(k, factor * hi, productError(factor, hi) + factor * lo);
  }
}

const SPLITTER = 2 ** 27 + 1;

const upperHalf = (value: number): number => SPLITTER * value - (SPLITTER * value - value);

/** Dekker: a · b less its rounded value, exactly. */
function productError(a: number, b: number): number {
  const [aHi, bHi] = [upperHalf(a), upperHalf(b)];
  const [aLo, bLo] = [a - aHi, b - bHi];
  return aHi * bHi - a * b + aHi * bLo + aLo * bHi + aLo * bLo;
}
