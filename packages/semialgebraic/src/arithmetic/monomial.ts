/**
 * Exponents packed 16 bits to a variable, variable 0 lowest. So `+` multiplies monomials, and `<` is the
 * lexicographic order. The top bit of each field stays clear, and shows a borrow in a subtraction.
 */
export type Monomial = bigint;

const FIELD_BITS = 16;
const FIELD = 0xffffn;
/** Room for the most variables, twice over: a term order adds one field for each. */
const BORROW_BITS = BigInt(`0x${'8000'.repeat(260)}`);

export const power = (variable: number, exponent: number): Monomial =>
  BigInt(exponent) << BigInt(FIELD_BITS * variable);

export const exponentOf = (monomial: Monomial, variable: number): number =>
  Number((monomial >> BigInt(FIELD_BITS * variable)) & FIELD);

export const dividesMonomial = (divisor: Monomial, monomial: Monomial): boolean =>
  divisor <= monomial && ((monomial - divisor) & BORROW_BITS) === 0n;

/** The exponents up to the last that is not 0. */
export function unpack(monomial: Monomial): number[] {
  const exponents: number[] = [];
  for (let rest = monomial; rest !== 0n; rest >>= 16n) exponents.push(Number(rest & FIELD));
  return exponents;
}

export const pack = (exponents: readonly number[]): Monomial =>
  exponents.reduceRight((packed, exponent) => (packed << 16n) | BigInt(exponent), 0n);

/** 2¹⁶ ≡ 1 modulo 2¹⁶ − 1, so the remainder is the sum of the fields. */
export const monomialDegree = (monomial: Monomial): number => Number(monomial % FIELD);

export const monomialVariables = (monomial: Monomial): number[] =>
  unpack(monomial).flatMap((exponent, variable) => (exponent > 0 ? [variable] : []));

/** `monomial & maskOf(variables)` is the part of the monomial in those variables. */
export const maskOf = (variables: readonly number[]): bigint =>
  variables.reduce((mask, variable) => mask | power(variable, Number(FIELD)), 0n);
