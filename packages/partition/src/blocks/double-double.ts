import { CANCELLATION } from '../tolerances.js';

/** A number hi + lo with about 32 digits, and the size of the largest term that went into it. */
export interface Wide {
  readonly hi: number;
  readonly lo: number;
  readonly size: number;
}

export const ZERO: Wide = { hi: 0, lo: 0, size: 0 };

export function widen(hi: number, lo = 0): Wide {
  return { hi, lo, size: Math.abs(hi) };
}

/** a − f·b, which is exactly `ZERO` if the terms cancel to the rounding of doubles. */
export function subtractProduct(a: Wide, f: Wide, b: Wide): Wide {
  const product = f.hi * b.hi;
  const sum = a.hi - product;
  const part = sum - a.hi;
  const rest =
    a.hi - (sum - part) - (product + part) + a.lo - (productError(f.hi, b.hi, product) + f.hi * b.lo + f.lo * b.hi);
  const hi = sum + rest;
  const size = Math.max(a.size, Math.abs(product));
  return Math.abs(hi) <= CANCELLATION * size ? ZERO : { hi, lo: rest - (hi - sum), size };
}

export function divide(a: Wide, b: Wide): Wide {
  const first = a.hi / b.hi;
  const product = first * b.hi;
  const second = (a.hi - product - productError(first, b.hi, product) + a.lo - first * b.lo) / b.hi;
  const hi = first + second;
  return { hi, lo: second - (hi - first), size: a.size / Math.abs(b.hi) };
}

/** a·b − product, exactly, by Dekker's splitting into halves of 26 bits. */
function productError(a: number, b: number, product: number): number {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
