// Numbers of about 31 digits, as the unevaluated sum of two doubles (Dekker). A v128 holds the high part, then the low.

/** 2²⁷ + 1 splits a double into halves whose products are exact. */
export const SPLITTER: f64 = 134217729;

export function high(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function low(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

export function upperHalf(a: f64): f64 {
  const scaled = SPLITTER * a;
  return scaled - (scaled - a);
}

/** The low parts of an array lie `gap` bytes after its high parts. */
export function read(address: usize, gap: usize): v128 {
  return f64x2(load<f64>(address), load<f64>(address + gap));
}

export function write(address: usize, gap: usize, a: v128): void {
  store<f64>(address, high(a));
  store<f64>(address + gap, low(a));
}

function normalized(large: f64, small: f64): v128 {
  const sum = large + small;
  return f64x2(sum, small - (sum - large));
}

export function minus(a: v128, b: v128): v128 {
  const sum = high(a) - high(b);
  const taken = sum - high(a);
  return inline.always(normalized(sum, high(a) - (sum - taken) - (high(b) + taken) + (low(a) - low(b))));
}

export function times(a: v128, b: v128): v128 {
  const product = high(a) * high(b);
  const a1 = inline.always(upperHalf(high(a)));
  const b1 = inline.always(upperHalf(high(b)));
  const a2 = high(a) - a1;
  const b2 = high(b) - b1;
  const error = a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2;
  return inline.always(normalized(product, error + (high(a) * low(b) + low(a) * high(b))));
}

export function reciprocal(a: v128): v128 {
  const guess = 1 / high(a);
  return normalized(guess, guess * high(minus(f64x2(1, 0), times(a, f64x2(guess, 0)))));
}
