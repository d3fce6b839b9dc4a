import { checkBudget, checkSize } from '../budget.js';
import { type Dense, divideDense, multiplyDense } from './dense.js';
import { content } from './integer.js';
import { dividesMonomial, exponentOf, type Monomial, monomialDegree, monomialVariables, power } from './monomial.js';
import type { Rational } from './rational.js';

/** A polynomial over the integers. The monomials fall strictly, and no coefficient is 0. */
export interface Sparse {
  readonly monomials: readonly Monomial[];
  readonly coefficients: readonly bigint[];
}

export const ZERO: Sparse = { monomials: [], coefficients: [] };
export const ONE: Sparse = { monomials: [0n], coefficients: [1n] };

export const term = (coefficient: bigint, monomial: Monomial = 0n): Sparse =>
  coefficient === 0n ? ZERO : { monomials: [monomial], coefficients: [coefficient] };

export const termCount = (p: Sparse): number => p.monomials.length;
export const isZero = (p: Sparse): boolean => p.monomials.length === 0;
export const isConstant = (p: Sparse): boolean => isZero(p) || p.monomials[0] === 0n;
/** The leading coefficient, which for a constant is its value. */
export const leading = (p: Sparse): bigint => p.coefficients[0] ?? 0n;

export const equal = (p: Sparse, q: Sparse): boolean =>
  termCount(p) === termCount(q) &&
  p.monomials.every((monomial, k) => monomial === q.monomials[k] && p.coefficients[k] === q.coefficients[k]);

export const distinct = (polynomials: readonly Sparse[]): Sparse[] =>
  polynomials.filter((p, k) => polynomials.findIndex((q) => equal(p, q)) === k);

/** The variables that occur in any of the polynomials, in rising order. */
export function variablesOf(...polynomials: readonly Sparse[]): number[] {
  let union = 0n;
  for (const p of polynomials) for (const monomial of p.monomials) union |= monomial;
  return monomialVariables(union);
}

export const degreeIn = (p: Sparse, variable: number): number =>
  p.monomials.reduce((most, monomial) => Math.max(most, exponentOf(monomial, variable)), 0);

export const totalDegree = (p: Sparse): number =>
  p.monomials.reduce((most, monomial) => Math.max(most, monomialDegree(monomial)), 0);

/** Sorts the terms and adds up those with the same monomial. */
export function fromTerms(terms: [Monomial, bigint][]): Sparse {
  terms.sort(([a], [b]) => (a > b ? -1 : a < b ? 1 : 0));
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (let k = 0; k < terms.length; ) {
    const [monomial] = terms[k];
    let total = 0n;
    for (; k < terms.length && terms[k][0] === monomial; k++) total += terms[k][1];
    if (total === 0n) continue;
    monomials.push(monomial);
    coefficients.push(total);
  }
  return { monomials, coefficients };
}

export const mapMonomials = (p: Sparse, map: (monomial: Monomial) => Monomial): Sparse =>
  fromTerms(p.monomials.map((monomial, k) => [map(monomial), p.coefficients[k]]));

/** a · p + b · shift · q, for a and b that are not 0. All other arithmetic rests on this merge. */
export function combine(a: bigint, p: Sparse, b: bigint, q: Sparse, shift: Monomial = 0n): Sparse {
  checkBudget();
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  const count = termCount(p);
  const scaled = a === 1n ? p.coefficients : p.coefficients.map((c) => a * c);
  let i = 0;
  for (let j = 0; j < q.monomials.length; j++) {
    const monomial = q.monomials[j] + shift;
    for (; i < count && p.monomials[i] > monomial; i++) {
      monomials.push(p.monomials[i]);
      coefficients.push(scaled[i]);
    }
    let coefficient = b * q.coefficients[j];
    if (i < count && p.monomials[i] === monomial) coefficient += scaled[i++];
    if (coefficient === 0n) continue;
    monomials.push(monomial);
    coefficients.push(coefficient);
  }
  for (; i < count; i++) {
    monomials.push(p.monomials[i]);
    coefficients.push(scaled[i]);
  }
  checkSize('terms', monomials.length);
  return { monomials, coefficients };
}

export const add = (p: Sparse, q: Sparse): Sparse => (isZero(p) ? q : isZero(q) ? p : combine(1n, p, 1n, q));
export const subtract = (p: Sparse, q: Sparse): Sparse => (isZero(q) ? p : combine(1n, p, -1n, q));

/** factor · shift · p */
export function scale(p: Sparse, factor: bigint, shift: Monomial = 0n): Sparse {
  if (factor === 0n) return ZERO;
  return {
    monomials: shift === 0n ? p.monomials : p.monomials.map((monomial) => monomial + shift),
    coefficients: factor === 1n ? p.coefficients : p.coefficients.map((c) => c * factor),
  };
}

const onlyVariableZero = (p: Sparse): boolean => p.monomials[0] < power(1, 1);

export function multiply(p: Sparse, q: Sparse): Sparse {
  if (termCount(p) > termCount(q)) return multiply(q, p);
  if (isConstant(p)) return scale(q, leading(p));
  checkSize('degree', totalDegree(p) + totalDegree(q));
  if (onlyVariableZero(p) && onlyVariableZero(q)) return fromDense(multiplyDense(toDense(p), toDense(q)));
  const partial = (from: number, to: number): Sparse => {
    if (to - from === 1) return scale(q, p.coefficients[from], p.monomials[from]);
    const middle = (from + to) >> 1;
    return add(partial(from, middle), partial(middle, to));
  };
  return partial(0, termCount(p));
}

export function raise(p: Sparse, exponent: number): Sparse {
  if (exponent === 0) return ONE;
  const half = raise(p, Math.floor(exponent / 2));
  return multiply(multiply(half, half), exponent % 2 === 1 ? p : ONE);
}

/** p / q, or `null` if q does not divide p over the integers. q is not 0. */
export function tryDivide(p: Sparse, q: Sparse): Sparse | null {
  if (isZero(p)) return ZERO;
  if (isConstant(q)) {
    const exact = p.coefficients.every((c) => c % leading(q) === 0n);
    return exact ? { monomials: p.monomials, coefficients: p.coefficients.map((c) => c / leading(q)) } : null;
  }
  if (onlyVariableZero(p) && onlyVariableZero(q)) {
    const quotient = divideDense(toDense(p), toDense(q));
    return quotient && fromDense(quotient);
  }
  if (!dividesMonomial(q.monomials[termCount(q) - 1], p.monomials[termCount(p) - 1])) return null;
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (let rest = p; !isZero(rest); ) {
    if (!dividesMonomial(q.monomials[0], rest.monomials[0]) || leading(rest) % leading(q) !== 0n) return null;
    const [monomial, coefficient] = [rest.monomials[0] - q.monomials[0], leading(rest) / leading(q)];
    monomials.push(monomial);
    coefficients.push(coefficient);
    rest = combine(1n, rest, -coefficient, q, monomial);
  }
  return { monomials, coefficients };
}

/** p / q, where the division is known to be exact. */
export function divide(p: Sparse, q: Sparse): Sparse {
  const quotient = tryDivide(p, q);
  if (!quotient) throw new Error('a division that must be exact left a remainder');
  return quotient;
}

/** p without the common factor of its coefficients. Its signs stay. */
export function primitive(p: Sparse): Sparse {
  const divisor = content(p.coefficients);
  return divisor <= 1n ? p : { monomials: p.monomials, coefficients: p.coefficients.map((c) => c / divisor) };
}

export const withPositiveLead = (p: Sparse): Sparse => (leading(p) < 0n ? scale(p, -1n) : p);

/** The one representative of all rational multiples of p. */
export const normalize = (p: Sparse): Sparse => withPositiveLead(primitive(p));

/** p as a polynomial in one variable, lowest power first. */
export function coefficientsIn(p: Sparse, variable: number): Sparse[] {
  const parts: { monomials: Monomial[]; coefficients: bigint[] }[] = [];
  p.monomials.forEach((monomial, k) => {
    const exponent = exponentOf(monomial, variable);
    while (parts.length <= exponent) parts.push({ monomials: [], coefficients: [] });
    parts[exponent].monomials.push(monomial - power(variable, exponent));
    parts[exponent].coefficients.push(p.coefficients[k]);
  });
  return parts;
}

/** p with numerator / denominator in the place of `variable`, times denominator^degreeIn(p, variable). */
export function substitute(p: Sparse, variable: number, numerator: Sparse, denominator = 1n): Sparse {
  const parts = coefficientsIn(p, variable);
  return parts.reduceRight(
    (value, part, k) => add(multiply(value, numerator), scale(part, denominator ** BigInt(parts.length - 1 - k))),
    ZERO,
  );
}

/** A positive multiple of p at `variable` = `value`. */
export const specialize = (p: Sparse, variable: number, value: Rational): Sparse =>
  primitive(substitute(p, variable, term(value.numerator), value.denominator));

export function differentiate(p: Sparse, variable: number): Sparse {
  const unit = power(variable, 1);
  return fromTerms(p.monomials.map((m, k) => [m - unit, p.coefficients[k] * BigInt(exponentOf(m, variable))]));
}

/** The coefficients of a polynomial in at most one variable, whichever that is. */
export function toDense(p: Sparse): Dense {
  if (isZero(p)) return [];
  const dense = new Array<bigint>(monomialDegree(p.monomials[0]) + 1).fill(0n);
  for (let k = 0; k < termCount(p); k++) dense[monomialDegree(p.monomials[k])] = p.coefficients[k];
  return dense;
}

export function fromDense(dense: Dense, variable = 0): Sparse {
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (let k = dense.length - 1; k >= 0; k--) {
    if (dense[k] === 0n) continue;
    monomials.push(power(variable, k));
    coefficients.push(dense[k]);
  }
  return { monomials, coefficients };
}
