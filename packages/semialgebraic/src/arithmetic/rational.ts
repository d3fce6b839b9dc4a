import { abs, bitLength, floorDivide, integerGcd, type Sign, signOf } from './integer.js';

/** A number stands for the shortest decimal that prints it, so 0.1 is 1/10. A string is a decimal or `p/q`. */
export type RationalLike = Rational | bigint | number | string;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eEdD]([+-]?\d{1,4}))?$/;
const FRACTION = /^([+-]?\d+)\/(\d+)$/;

/** A fraction in lowest terms, with a positive denominator. */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    if (denominator === 0n) throw new RangeError('division by zero');
    const common = denominator === 1n ? 1n : integerGcd(numerator, denominator);
    const divisor = denominator < 0n ? -common : common;
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
  }

  static from(value: RationalLike): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === 'bigint') return new Rational(value);
    const text = String(value);
    const fraction = FRACTION.exec(text);
    if (fraction) return new Rational(BigInt(fraction[1]), BigInt(fraction[2]));
    const decimal = DECIMAL.exec(text);
    if (!decimal) throw new RangeError(`"${text}" is not a rational number`);
    const [, sign, whole, places, exponent = '0'] = decimal;
    const digits = BigInt(`${sign}${whole}${places}`);
    const power = BigInt(exponent) - BigInt(places.length);
    return power < 0n ? new Rational(digits, 10n ** -power) : new Rational(digits * 10n ** power);
  }

  get sign(): Sign {
    return signOf(this.numerator);
  }

  add(other: Rational): Rational {
    return new Rational(
      this.numerator * other.denominator + other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  subtract(other: Rational): Rational {
    return this.add(other.negate());
  }

  multiply(other: Rational): Rational {
    return new Rational(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  divide(other: Rational): Rational {
    return new Rational(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  negate(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  compare(other: Rational): Sign {
    return signOf(this.numerator * other.denominator - other.numerator * this.denominator);
  }

  floor(): bigint {
    return floorDivide(this.numerator, this.denominator);
  }

  /** The nearest double. */
  toNumber(): number {
    const shift = 64 - bitLength(this.numerator) + bitLength(this.denominator);
    const top = abs(this.numerator) << BigInt(Math.max(shift, 0));
    const bottom = this.denominator << BigInt(Math.max(-shift, 0));
    // The last bit records an inexact quotient, so that a near tie rounds the right way.
    const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
    // Two factors, as 2^−shift alone may overflow or underflow.
    const half = Math.trunc(shift / 2);
    return this.sign * Number(quotient) * 2 ** -half * 2 ** (half - shift);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}

/** The fraction with the smallest terms strictly between `lo` and `hi`, where `null` is no bound. */
export function simplestBetween(lo: Rational | null, hi: Rational | null): Rational {
  if ((!lo || lo.sign < 0) && (!hi || hi.sign > 0)) return new Rational(0n);
  if (!lo || lo.sign < 0) return simplestBetween(hi?.negate() ?? null, lo?.negate() ?? null).negate();
  // Follow the continued fractions of a/b and c/d until they differ; d = 0 is infinity.
  let [a, b, c, d] = [lo.numerator, lo.denominator, hi?.numerator ?? 1n, hi?.denominator ?? 0n];
  let [p, q, previousP, previousQ] = [1n, 0n, 0n, 1n];
  for (;;) {
    const whole = a / b;
    if ((whole + 1n) * d < c) return new Rational((whole + 1n) * p + previousP, (whole + 1n) * q + previousQ);
    [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}
