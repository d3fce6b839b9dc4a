import { checkBudget } from '../budget.js';
import { content } from './integer.js';

/** A polynomial in one variable over the integers, lowest power first. The last coefficient is not 0. */
export type Dense = readonly bigint[];

export function trim(coefficients: bigint[]): Dense {
  while (coefficients.at(-1) === 0n) coefficients.pop();
  return coefficients;
}

export const lead = (p: Dense): bigint => p[p.length - 1];

export const sameDense = (p: Dense, q: Dense): boolean => p.length === q.length && p.every((c, k) => c === q[k]);

/** p + factor · q */
export function addDense(p: Dense, q: Dense, factor = 1n): Dense {
  return trim(Array.from({ length: Math.max(p.length, q.length) }, (_, k) => (p[k] ?? 0n) + factor * (q[k] ?? 0n)));
}

export function multiplyDense(p: Dense, q: Dense): Dense {
  if (p.length === 0 || q.length === 0) return [];
  const product = new Array<bigint>(p.length + q.length - 1).fill(0n);
  for (let i = 0; i < p.length; i++) {
    if (p[i] === 0n) continue;
    checkBudget();
    for (let j = 0; j < q.length; j++) product[i + j] += p[i] * q[j];
  }
  return product;
}

/** p / q, or `null` if q does not divide p over the integers. */
export function divideDense(p: Dense, q: Dense): Dense | null {
  if (p.length < q.length) return p.length === 0 ? [] : null;
  const rest = [...p];
  const quotient = new Array<bigint>(p.length - q.length + 1);
  for (let k = quotient.length - 1; k >= 0; k--) {
    checkBudget();
    quotient[k] = rest[k + q.length - 1] / lead(q);
    for (let j = 0; j < q.length; j++) rest[k + j] -= quotient[k] * q[j];
    if (rest[k + q.length - 1] !== 0n) return null;
  }
  return rest.every((c) => c === 0n) ? quotient : null;
}

/** The multiple of p with no common factor and a positive leading coefficient. */
export function normalizeDense(p: Dense): Dense {
  const divisor = lead(p) < 0n ? -content(p) : content(p);
  return p.map((c) => c / divisor);
}

export const differentiateDense = (p: Dense): Dense => p.slice(1).map((c, k) => c * BigInt(k + 1));

/** p(numerator / 2^shift) · 2^(shift · degree), which is an integer. */
export function evaluateDyadic(p: Dense, numerator: bigint, shift: number): bigint {
  checkBudget();
  return p.reduceRight((value, c, k) => value * numerator + (c << BigInt(shift * (p.length - 1 - k))), 0n);
}

/** p(numerator / denominator) · denominator^degree, which is an integer. */
export function evaluateFraction(p: Dense, numerator: bigint, denominator: bigint): bigint {
  let [value, scale] = [0n, 1n];
  for (let k = p.length - 1; k >= 0; k--) {
    value = value * numerator + p[k] * scale;
    scale *= denominator;
  }
  return value;
}
