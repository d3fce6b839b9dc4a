import { type Dense, divideDense } from './arithmetic/dense.js';
import { irreducibleFactors } from './arithmetic/factor.js';
import { gcd } from './arithmetic/gcd.js';
import { abs, content, integerGcd, type Sign } from './arithmetic/integer.js';
import { power, unpack } from './arithmetic/monomial.js';
import { Rational, type RationalLike } from './arithmetic/rational.js';
import { resultant } from './arithmetic/resultant.js';
import * as sparse from './arithmetic/sparse.js';
import { budgeted, checkSize } from './budget.js';
import { AlgebraicNumber } from './real/algebraic-number.js';

export type PolynomialLike = Polynomial | RationalLike;

export interface Factor {
  /** Irreducible, with coprime integer coefficients and a positive leading one. */
  readonly factor: Polynomial;
  readonly multiplicity: number;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

function checkCount(value: number, what: string): void {
  if (!Number.isInteger(value) || value < 0)
    throw new RangeError(`${what} must be a whole number from 0, not ${value}`);
}

/** An immutable polynomial over the rationals, in variables that are numbered from 0. */
export class Polynomial {
  /** @internal The polynomial times `denominator`. */
  readonly numerator: sparse.Sparse;
  /** @internal The least positive integer that clears the coefficients' denominators. */
  readonly denominator: bigint;

  private constructor(numerator: sparse.Sparse, denominator = 1n) {
    const common = denominator === 1n ? 1n : integerGcd(content(numerator.coefficients), denominator);
    this.numerator = common === 1n ? numerator : sparse.divide(numerator, sparse.term(common));
    this.denominator = denominator / common;
  }

  static from(value: PolynomialLike): Polynomial {
    if (value instanceof Polynomial) return value;
    const { numerator, denominator } = Rational.from(value);
    return new Polynomial(sparse.term(numerator), denominator);
  }

  static variable(index: number): Polynomial {
    checkCount(index, "a variable's index");
    checkSize('variables', index + 1);
    return new Polynomial(sparse.term(1n, power(index, 1)));
  }

  /** The polynomial in one variable with these coefficients, lowest power first. */
  static univariate(coefficients: readonly RationalLike[], variable = 0): Polynomial {
    const x = Polynomial.variable(variable);
    return coefficients.reduceRight((value: Polynomial, c) => value.multiply(x).add(c), Polynomial.from(0n));
  }

  static sum(terms: readonly PolynomialLike[]): Polynomial {
    return terms.reduce((total: Polynomial, term) => total.add(term), Polynomial.from(0n));
  }

  get isZero(): boolean {
    return sparse.isZero(this.numerator);
  }

  /** The variables that occur, in rising order. */
  variables(): number[] {
    return sparse.variablesOf(this.numerator);
  }

  /** The degree in one variable, or the total degree. It is 0 for every constant. */
  degree(variable?: number): number {
    return variable === undefined ? sparse.totalDegree(this.numerator) : sparse.degreeIn(this.numerator, variable);
  }

  equals(other: PolynomialLike): boolean {
    return this.subtract(other).isZero;
  }

  add(other: PolynomialLike): Polynomial {
    const { numerator, denominator } = Polynomial.from(other);
    const sum = sparse.combine(denominator, this.numerator, this.denominator, numerator);
    return new Polynomial(sum, this.denominator * denominator);
  }

  subtract(other: PolynomialLike): Polynomial {
    return this.add(Polynomial.from(other).negate());
  }

  negate(): Polynomial {
    return new Polynomial(sparse.scale(this.numerator, -1n), this.denominator);
  }

  multiply(other: PolynomialLike): Polynomial {
    const { numerator, denominator } = Polynomial.from(other);
    const product = budgeted(() => sparse.multiply(this.numerator, numerator));
    return new Polynomial(product, this.denominator * denominator);
  }

  power(exponent: number): Polynomial {
    checkCount(exponent, 'an exponent');
    checkSize('degree', exponent * Math.max(this.degree(), 1));
    const raised = budgeted(() => sparse.raise(this.numerator, exponent));
    return new Polynomial(raised, this.denominator ** BigInt(exponent));
  }

  derivative(variable = 0): Polynomial {
    return new Polynomial(sparse.differentiate(this.numerator, variable), this.denominator);
  }

  substitute(variable: number, value: PolynomialLike): Polynomial {
    const { numerator, denominator } = Polynomial.from(value);
    const result = budgeted(() => sparse.substitute(this.numerator, variable, numerator, denominator));
    return new Polynomial(result, this.denominator * denominator ** BigInt(this.degree(variable)));
  }

  /** Puts `values[k]` in the place of variable k, for all k at once. */
  compose(values: readonly PolynomialLike[]): Polynomial {
    const terms = this.numerator.monomials.map((monomial, k) =>
      unpack(monomial).reduce(
        (product, exponent, variable) =>
          exponent === 0
            ? product
            : product.multiply(Polynomial.from(values[variable] ?? Polynomial.variable(variable)).power(exponent)),
        Polynomial.from(new Rational(this.numerator.coefficients[k], this.denominator)),
      ),
    );
    return Polynomial.sum(terms);
  }

  /** The sum of the coefficients' magnitudes. It bounds the polynomial where every variable is within ±1. */
  norm(): Rational {
    return new Rational(
      this.numerator.coefficients.reduce((sum, c) => sum + abs(c), 0n),
      this.denominator,
    );
  }

  /** The value where variable k is `point[k]`. */
  evaluate(point: readonly RationalLike[]): Rational {
    const value = point.reduce((p: Polynomial, coordinate, variable) => p.substitute(variable, coordinate), this);
    if (value.degree() > 0) throw new RangeError(`the point gives no value for variable ${value.variables()[0]}`);
    return new Rational(sparse.leading(value.numerator), value.denominator);
  }

  /** The greatest common divisor, with coprime integer coefficients and a positive leading one. */
  gcd(other: Polynomial): Polynomial {
    return new Polynomial(budgeted(() => sparse.normalize(gcd(this.numerator, other.numerator))));
  }

  /** The determinant of the two polynomials' Sylvester matrix in `variable`. */
  resultant(other: Polynomial, variable = 0): Polynomial {
    const scale =
      this.denominator ** BigInt(other.degree(variable)) * other.denominator ** BigInt(this.degree(variable));
    return new Polynomial(
      budgeted(() => resultant(this.numerator, other.numerator, variable)),
      scale,
    );
  }

  /** The irreducible factors of a polynomial in one variable, lowest degree first, without the constant factor. */
  factor(): Factor[] {
    const dense = this.dense();
    if (this.isZero) throw new RangeError('the zero polynomial has no factorization');
    return budgeted(() =>
      irreducibleFactors(dense)
        .sort((a, b) => a.length - b.length)
        .map((factor) => {
          let multiplicity = 0;
          for (let rest = divideDense(dense, factor); rest; rest = divideDense(rest, factor)) multiplicity++;
          return { factor: new Polynomial(sparse.fromDense(factor, this.variables()[0])), multiplicity };
        }),
    );
  }

  /** The distinct real roots of a polynomial in one variable, in rising order. */
  realRoots(): AlgebraicNumber[] {
    return budgeted(() => AlgebraicNumber.rootsOf(this.dense()));
  }

  /** The exact sign of a polynomial in one variable. */
  signAt(number: AlgebraicNumber | RationalLike): Sign {
    return budgeted(() => AlgebraicNumber.from(number).signOf(this.dense()));
  }

  /** Such as `x0² − 2 x0 − 1`, or `ε² − 2ε − 1` with the names `['ε']`. */
  toString(names: readonly string[] = []): string {
    const terms = this.numerator.monomials.map((monomial, k) => {
      const coefficient = new Rational(this.numerator.coefficients[k], this.denominator);
      const size = `${coefficient}`.replace('-', '');
      const powers = unpack(monomial).flatMap((exponent, variable) => {
        const raised = exponent === 1 ? '' : `${exponent}`.replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
        return exponent === 0 ? [] : [`${names[variable] ?? `x${variable}`}${raised}`];
      });
      const factors = size === '1' && powers.length > 0 ? powers : [size, ...powers];
      const short = coefficient.denominator === 1n && names.length > 0 && names.every((name) => name.length === 1);
      const sign = coefficient.sign < 0 ? (k === 0 ? '−' : ' − ') : k === 0 ? '' : ' + ';
      return sign + factors.join(short ? '' : ' ');
    });
    return terms.join('') || '0';
  }

  private dense(): Dense {
    if (this.variables().length > 1) throw new RangeError(`${this} has more than one variable`);
    return sparse.toDense(this.numerator);
  }
}
