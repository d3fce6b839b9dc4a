import { type Dense, evaluateDyadic, lead } from '../arithmetic/dense.js';
import { bitLength, signOf } from '../arithmetic/integer.js';
import { checkBudget } from '../budget.js';

/** The open interval from lo / 2^shift to hi / 2^shift, with shift ≥ 0. */
export interface Bracket {
  readonly lo: bigint;
  readonly hi: bigint;
  readonly shift: number;
}

/** One bracket for each real root, in rising order, by Descartes' rule of signs. p is square-free with no rational root. */
export function isolateRoots(p: Dense): Bracket[] {
  const mirrored = p.map((c, k) => (k % 2 === 0 ? c : -c));
  const negative = positiveRoots(mirrored).map(({ lo, hi, shift }) => ({ lo: -hi, hi: -lo, shift }));
  return [...negative.reverse(), ...positiveRoots(p)];
}

function positiveRoots(p: Dense): Bracket[] {
  const bound = rootBoundBits(p);
  const brackets: Bracket[] = [];
  // The roots of `local` in (0, 1) are those of p in (index, index + 1) · 2^(bound − depth).
  const stack = [{ local: p.map((c, k) => c << BigInt(bound * k)) as Dense, index: 0n, depth: 0 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { local, index, depth } = next;
    const changes = signChanges(shiftByOne(local.toReversed()));
    if (changes === 1) {
      const up = BigInt(Math.max(bound - depth, 0));
      brackets.push({ lo: index << up, hi: (index + 1n) << up, shift: Math.max(depth - bound, 0) });
    } else if (changes > 1) {
      const left = local.map((c, k) => c << BigInt(local.length - 1 - k));
      stack.push({ local: shiftByOne(left), index: 2n * index + 1n, depth: depth + 1 });
      stack.push({ local: left, index: 2n * index, depth: depth + 1 });
    }
  }
  return brackets;
}

/** Fujiwara: every root is smaller than 2 · max |a_k / a_n|^(1 / (n − k)). */
function rootBoundBits(p: Dense): number {
  const leadBits = bitLength(lead(p));
  return (
    1 + Math.max(0, ...p.slice(0, -1).map((c, k) => Math.ceil((bitLength(c) - leadBits + 1) / (p.length - 1 - k))))
  );
}

/** p(x + 1) */
function shiftByOne(p: Dense): Dense {
  const shifted = [...p];
  for (let i = 0; i < p.length - 1; i++) {
    checkBudget();
    for (let k = p.length - 2; k >= i; k--) shifted[k] += shifted[k + 1];
  }
  return shifted;
}

function signChanges(p: Dense): number {
  const signs = p.map(signOf).filter((sign) => sign !== 0);
  return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
}

/**
 * The one of 2^bits equal parts of the bracket that the secant points to, or `null` if the root is not in it.
 * With one bit this is bisection, and cannot fail.
 */
export function narrow(p: Dense, bracket: Bracket, bits: number): Bracket | null {
  const shift = bracket.shift + bits;
  const width = bracket.hi - bracket.lo;
  const node = (k: bigint): bigint => (bracket.lo << BigInt(bits)) + k * width;
  const [atLo, atHi] = [bracket.lo, bracket.hi].map((end) => evaluateDyadic(p, end, bracket.shift));
  const isLeftOfRoot = (k: bigint): boolean => signOf(evaluateDyadic(p, node(k), shift)) === signOf(atLo);
  const guess = bits === 1 ? 1n : ((atLo << BigInt(bits + 1)) / (atLo - atHi) + 1n) >> 1n;
  const start = isLeftOfRoot(guess) ? guess : guess - 1n;
  const holdsRoot = start === guess ? !isLeftOfRoot(guess + 1n) : isLeftOfRoot(start);
  return holdsRoot ? { lo: node(start), hi: node(start + 1n), shift } : null;
}
