import { type Dense, multiplyDense, trim } from '../arithmetic/dense.js';
import { squareFreeFactors } from '../arithmetic/gcd.js';
import { content, integerLcm, signOf } from '../arithmetic/integer.js';
import { largestMinor } from '../arithmetic/minor.js';
import { power } from '../arithmetic/monomial.js';
import { Rational } from '../arithmetic/rational.js';
import { fromDense, fromTerms, leading, type Sparse, toDense } from '../arithmetic/sparse.js';
import { checkBudget } from '../budget.js';
import { AlgebraicNumber } from '../real/algebraic-number.js';
import { overOneDenominator, Quotient, type Vector } from './quotient.js';

/** Rational numbers over one positive denominator. */
interface Fractions {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** A linear form t that takes a different value at each complex solution. */
interface Separation {
  /** Square-free, with the values of t as its roots. */
  readonly polynomial: Dense;
  /** Entry k is the linear map p ↦ Tr(p · tᵏ), on coordinates. */
  readonly traceMaps: readonly Fractions[];
}

/**
 * Whether some real solution makes all `positives` positive. `basis` is a Gröbner basis with finitely many solutions.
 * Rouillier's rational univariate representation turns this into signs at the real roots of one polynomial.
 */
export function hasPositiveSolution(
  basis: readonly Sparse[],
  unknowns: readonly number[],
  positives: readonly Sparse[],
): boolean {
  const quotient = new Quotient(basis, unknowns);
  const coordinates = (p: Sparse): readonly bigint[] => toFractions(quotient.coordinates(p)).numerators;
  if (quotient.dimension === 1) return positives.every((p) => coordinates(p)[0] > 0n);
  const separation = separate(quotient, unknowns);
  const ofOne = representation(separation, [1n]);
  let roots = AlgebraicNumber.rootsOf(separation.polynomial);
  for (const p of positives) {
    if (roots.length === 0) break;
    const ofP = representation(separation, coordinates(p));
    roots = roots.filter((root) => root.signOf(ofP) * root.signOf(ofOne) > 0);
  }
  return roots.length > 0;
}

function toFractions({ entries, denominator }: Vector): Fractions {
  const sign = BigInt(signOf(leading(denominator)));
  return { numerators: entries.map((entry) => sign * leading(entry)), denominator: sign * leading(denominator) };
}

function clearDenominators(values: readonly Rational[]): bigint[] {
  const common = values.reduce((lcm, { denominator }) => integerLcm(lcm, denominator), 1n);
  return values.map(({ numerator, denominator }) => numerator * (common / denominator));
}

const dot = (a: readonly bigint[], b: readonly bigint[]): bigint => a.reduce((sum, entry, k) => sum + entry * b[k], 0n);

/** Tries t = Σ jᵏ · unknown k for j = 0, 1, 2, …, of which only finitely many fail. */
function separate(quotient: Quotient, unknowns: readonly number[]): Separation {
  let distinctSolutions: number | undefined;
  for (let j = 0n; ; j++) {
    const form = fromTerms(unknowns.map((variable, k) => [power(variable, 1), j ** BigInt(k)]));
    const traceMaps = powerTraces(quotient, form);
    const powerSums = traceMaps.map(({ numerators, denominator }) => new Rational(numerators[0], denominator));
    const polynomial = toDense(squareFreeFactors(fromDense(fromPowerSums(powerSums)))[0]);
    if (polynomial.length - 1 === quotient.dimension) return { polynomial, traceMaps };
    distinctSolutions ??= largestMinor(quotient.traceForm()).rank;
    if (polynomial.length - 1 === distinctSolutions) return { polynomial, traceMaps };
  }
}

function powerTraces(quotient: Quotient, form: Sparse): Fractions[] {
  const size = quotient.dimension;
  const matrix = toFractions(overOneDenominator(quotient.multiplicationMatrix(form)));
  const rows = Array.from({ length: size }, (_, k) => matrix.numerators.slice(k * size, (k + 1) * size));
  const maps = [toFractions(quotient.traces())];
  for (let k = 0; k < size; k++) {
    const numerators = rows.map((row) => {
      checkBudget();
      return dot(row, maps[k].numerators);
    });
    const denominator = maps[k].denominator * matrix.denominator;
    const common = content([denominator, ...numerators]);
    maps.push({ numerators: numerators.map((n) => n / common), denominator: denominator / common });
  }
  return maps;
}

/** Newton's identities: the polynomial whose roots have these sums of powers 0, 1, …, n. */
function fromPowerSums(sums: readonly Rational[]): Dense {
  const descending = [new Rational(1n)];
  for (let k = 1; k < sums.length; k++) {
    const total = descending.reduce((sum, c, j) => {
      checkBudget();
      return sum.add(c.multiply(sums[k - j]));
    }, new Rational(0n));
    descending.push(total.divide(new Rational(BigInt(-k))));
  }
  return clearDenominators(descending.reverse());
}

/**
 * A positive multiple of f(T) · Σ p(ξ) / (T − t(ξ)) over the solutions ξ, which is the polynomial part of
 * f(T) · Σₖ Tr(p · tᵏ) / Tᵏ⁺¹. At T = t(ξ) it is p(ξ) times a number that is not 0 and does not depend on p.
 */
function representation({ polynomial, traceMaps }: Separation, coordinates: readonly bigint[]): Dense {
  const degree = polynomial.length - 1;
  const traces = traceMaps
    .slice(0, degree)
    .map((map) => new Rational(dot(coordinates, map.numerators), map.denominator));
  return trim(multiplyDense(polynomial, clearDenominators(traces.reverse())).slice(degree));
}
