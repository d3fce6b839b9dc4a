import { content, heightBits, integerGcd } from './integer.js';
import { type Monomial, power, unpack } from './monomial.js';
import { PrimeField } from './prime-field.js';
import {
  coefficientsIn,
  degreeIn,
  differentiate,
  divide,
  equal,
  fromTerms,
  isConstant,
  isZero,
  normalize,
  ONE,
  type Sparse,
  scale,
  substitute,
  term,
  termCount,
  tryDivide,
  variablesOf,
  withPositiveLead,
  ZERO,
} from './sparse.js';

const LARGE_PRIME = 67_108_859;

/** The greatest common divisor over the integers, with a positive leading coefficient. */
export function gcd(p: Sparse, q: Sparse): Sparse {
  if (isZero(p) || isZero(q)) return withPositiveLead(isZero(p) ? q : p);
  const common = integerGcd(content(p.coefficients), content(q.coefficients));
  if (isConstant(p) || isConstant(q)) return term(common);
  return scale(primitiveGcd(normalize(p), normalize(q)), common);
}

export function gcdOfAll(polynomials: readonly Sparse[]): Sparse {
  let divisor = ZERO;
  for (const p of polynomials.toSorted((a, b) => termCount(a) - termCount(b))) {
    if (isZero(divisor) || !tryDivide(p, divisor)) divisor = gcd(divisor, p);
    if (equal(divisor, ONE)) break;
  }
  return divisor;
}

/**
 * The heuristic of Char, Geddes and Gonnet: take the gcd at a huge value of one variable, and read its digits as
 * coefficients. Above twice the smaller height, a candidate that divides both is the gcd. Only finitely many values fail.
 */
function primitiveGcd(p: Sparse, q: Sparse): Sparse {
  if (equal(p, q)) return p;
  const inQ = variablesOf(q);
  const variable = variablesOf(p).findLast((v) => inQ.includes(v) && !surelyCoprimeIn(p, q, v));
  if (variable === undefined) return ONE;
  if (tryDivide(p, q)) return q;
  if (tryDivide(q, p)) return p;
  const height = Math.min(...[p, q].map(({ coefficients }) => heightBits(coefficients)));
  for (let bits = height + 8; ; bits = Math.ceil(1.5 * bits)) {
    const value = term(1n << BigInt(bits));
    const image = gcd(substitute(p, variable, value), substitute(q, variable, value));
    const candidate = normalize(digitsAsPowers(image, variable, bits));
    if (tryDivide(p, candidate) && tryDivide(q, candidate)) return candidate;
  }
}

function digitsAsPowers(image: Sparse, variable: number, bits: number): Sparse {
  const terms: [Monomial, bigint][] = [];
  image.monomials.forEach((monomial, k) => {
    for (let rest = image.coefficients[k], exponent = 0; rest !== 0n; exponent++) {
      const digit = BigInt.asIntN(bits, rest);
      terms.push([monomial + power(variable, exponent), digit]);
      rest = (rest - digit) >> BigInt(bits);
    }
  });
  return fromTerms(terms);
}

/** A common factor that holds `variable` survives in any modular image that keeps the degree of p. */
function surelyCoprimeIn(p: Sparse, q: Sparse, variable: number): boolean {
  const field = new PrimeField(LARGE_PRIME);
  const imageOf = (monomial: Monomial): bigint =>
    BigInt(
      unpack(monomial).reduce((value, e, v) => (value * field.power(field.power(7919, v + 3), e)) % LARGE_PRIME, 1),
    );
  const [imageP, imageQ] = [p, q].map((polynomial) =>
    field.reduce(
      coefficientsIn(polynomial, variable).map(({ monomials, coefficients }) =>
        monomials.reduce((sum, monomial, k) => sum + coefficients[k] * imageOf(monomial), 0n),
      ),
    ),
  );
  return imageP.length === degreeIn(p, variable) + 1 && field.gcd(imageP, imageQ).length === 1;
}

/** Square-free, pairwise coprime and not constant, with the zeros of p. They split p as far as contents show. */
export function squareFreeFactors(p: Sparse): Sparse[] {
  const variables = variablesOf(p);
  if (variables.length === 0) return [];
  for (const variable of variables.length > 1 ? variables : []) {
    const common = gcdOfAll(coefficientsIn(p, variable));
    if (!isConstant(common)) return [...squareFreeFactors(common), ...squareFreeFactors(divide(p, common))];
  }
  // Every factor holds every variable now, so one derivative shows all repeated factors.
  return [normalize(divide(p, gcd(p, differentiate(p, variables[0]))))];
}

/** Square-free and pairwise coprime polynomials, such that each one given is a product of their factors. */
export function coprimeBasis(polynomials: readonly Sparse[], start: readonly Sparse[] = []): Sparse[] {
  let basis = [...start];
  for (const p of polynomials) {
    if (isConstant(p)) continue;
    for (let rest of squareFreeFactors(withoutFactors(p, basis))) {
      basis = basis.flatMap((member) => {
        const common = gcd(member, rest);
        if (isConstant(common)) return [member];
        rest = divide(rest, common);
        return [common, divide(member, common)].filter((part) => !isConstant(part));
      });
      if (!isConstant(rest)) basis.push(rest);
    }
  }
  return basis;
}

/** p with each of the factors, which are primitive and not constant, divided out as often as it goes. */
export function withoutFactors(p: Sparse, factors: readonly Sparse[]): Sparse {
  let rest = p;
  for (const factor of isZero(p) ? [] : factors) {
    for (let next = tryDivide(rest, factor); next; next = tryDivide(rest, factor)) rest = next;
  }
  return rest;
}
