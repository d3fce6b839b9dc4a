export type Sign = -1 | 0 | 1;

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

export const signOf = (n: bigint): Sign => (n > 0n ? 1 : n < 0n ? -1 : 0);

/** The number of binary digits of |n|; 0 for 0. */
export function bitLength(n: bigint): number {
  if (n === 0n) return 0;
  const hex = abs(n).toString(16);
  return 4 * hex.length + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** ⌊a / b⌋ for b > 0. BigInt's own division rounds toward zero. */
export function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

const WORD = 1n << 64n;
/** So many leading bits, and the cofactors made from them, are exact in doubles. */
const HEAD_BITS = 50;

/** The greatest common divisor, by Lehmer's method: most quotients are found from the leading bits alone. */
export function integerGcd(first: bigint, second: bigint): bigint {
  let a = abs(first);
  let b = abs(second);
  if (a < b) [a, b] = [b, a];
  if (b > WORD) [a, b] = [b, a % b];
  let bits = b > WORD ? bitLength(a) : 0;
  while (b > WORD) {
    const head = Number(a >> BigInt(bits - HEAD_BITS));
    bits = head === 0 ? bitLength(a) : bits - HEAD_BITS + Math.floor(Math.log2(head)) + 1;
    const shift = BigInt(bits - HEAD_BITS);
    const [p, q, r, s] = cofactors(Number(a >> shift), Number(b >> shift));
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** The product of the Euclidean steps that are the same for all numbers with these leading bits. */
function cofactors(headA: number, headB: number): [number, number, number, number] {
  let [x, y, p, q, r, s] = [headA, headB, 1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [x, y, p, q, r, s] = [y, x - quotient * y, r, s, p - quotient * r, q - quotient * s];
  }
  return [p, q, r, s];
}

export const integerLcm = (a: bigint, b: bigint): bigint => (a / integerGcd(a, b)) * b;

/** The gcd of all entries: positive, or 0 if all are 0. */
export function content(values: readonly bigint[]): bigint {
  let divisor = 0n;
  for (const value of values) {
    divisor = integerGcd(divisor, value);
    if (divisor === 1n) break;
  }
  return divisor;
}

/** The most binary digits that any entry has. */
export const heightBits = (values: readonly bigint[]): number =>
  bitLength(values.reduce((union, value) => union | abs(value), 0n));

/** ⌊√n⌋ for n ≥ 0, by Newton's method from above. */
export function integerSqrt(n: bigint): bigint {
  if (n < 2n) return n;
  let root = 1n << BigInt((bitLength(n) + 1) >> 1);
  for (;;) {
    const next = (root + n / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}
