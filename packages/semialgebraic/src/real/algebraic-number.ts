import {
  type Dense,
  differentiateDense,
  divideDense,
  evaluateDyadic,
  evaluateFraction,
  sameDense,
} from '../arithmetic/dense.js';
import { irreducibleFactors } from '../arithmetic/factor.js';
import { abs, type Sign, signOf } from '../arithmetic/integer.js';
import { Rational, type RationalLike, simplestBetween } from '../arithmetic/rational.js';
import { closedForm } from './closed-form.js';
import { type Bracket, isolateRoots, narrow } from './isolate.js';

export interface RationalInterval {
  readonly lo: Rational;
  readonly hi: Rational;
}

const toInterval = ({ lo, hi, shift }: Bracket): RationalInterval => ({
  lo: new Rational(lo, 1n << BigInt(shift)),
  hi: new Rational(hi, 1n << BigInt(shift)),
});

/** A real root of an irreducible polynomial. Comparisons and signs are exact. */
export class AlgebraicNumber {
  /** The best bracket so far. Narrowing it changes no result, and saves work in later comparisons. */
  #bracket: Bracket | null;
  /** The bits to gain in the next narrowing: doubled after a success, so that convergence is quadratic. */
  #gain = 1;

  private constructor(
    /** The minimal polynomial, lowest power first, with no common factor and a positive leading coefficient. */
    readonly polynomial: readonly bigint[],
    /** Which of the polynomial's real roots this is, from 0 for the least. */
    readonly index: number,
    /** Holds this root of the polynomial and no other. For a rational number both ends are that number. */
    readonly interval: RationalInterval,
    bracket: Bracket | null,
  ) {
    this.#bracket = bracket;
  }

  static from(value: AlgebraicNumber | RationalLike): AlgebraicNumber {
    if (value instanceof AlgebraicNumber) return value;
    const exact = Rational.from(value);
    return new AlgebraicNumber([-exact.numerator, exact.denominator], 0, { lo: exact, hi: exact }, null);
  }

  /** The distinct real roots, in rising order, of the polynomial with these coefficients, lowest power first. */
  static rootsOf(coefficients: readonly bigint[]): AlgebraicNumber[] {
    if (coefficients.every((c) => c === 0n)) throw new RangeError('every number is a root of the zero polynomial');
    const roots = irreducibleFactors(coefficients).flatMap((factor) =>
      factor.length === 2
        ? [AlgebraicNumber.from(new Rational(-factor[0], factor[1]))]
        : isolateRoots(factor).map(
            (bracket, index) => new AlgebraicNumber(factor, index, toInterval(bracket), bracket),
          ),
    );
    return roots.sort((a, b) => a.compare(b));
  }

  /** A rational number with small terms strictly between `lo` and `hi`, where `null` is no bound. */
  static rationalBetween(lo: AlgebraicNumber | null, hi: AlgebraicNumber | null): Rational {
    if (lo && hi && lo.compare(hi) >= 0) throw new RangeError(`no number lies between ${lo} and ${hi}`);
    // The simplest number of the outer enclosure, if it is inside, is the simplest one inside.
    for (;;) {
      const candidate = simplestBetween(lo ? lo.#enclosure().lo : null, hi ? hi.#enclosure().hi : null);
      const exact = AlgebraicNumber.from(candidate);
      if ((!lo || lo.compare(exact) < 0) && (!hi || hi.compare(exact) > 0)) return candidate;
    }
  }

  get degree(): number {
    return this.polynomial.length - 1;
  }

  /** The number as a fraction, or `null` if it is irrational. */
  get rational(): Rational | null {
    return this.#bracket ? null : this.interval.lo;
  }

  compare(other: AlgebraicNumber): Sign {
    // Roots of different minimal polynomials differ, so their enclosures part in the end.
    if (sameDense(this.polynomial, other.polynomial)) return Math.sign(this.index - other.index) as Sign;
    for (;;) {
      const [a, b] = [this.#ends(), other.#ends()];
      if (a.hi * b.denominator <= b.lo * a.denominator) return -1;
      if (b.hi * a.denominator <= a.lo * b.denominator) return 1;
      ((a.hi - a.lo) * b.denominator > (b.hi - b.lo) * a.denominator ? this : other).#refine();
    }
  }

  /** The sign, at this number, of the polynomial with these coefficients, lowest power first. */
  signOf(coefficients: readonly bigint[]): Sign {
    const p: Dense = coefficients.slice(0, coefficients.findLastIndex((c) => c !== 0n) + 1);
    if (!this.#bracket) return signOf(evaluateFraction(p, -this.polynomial[0], this.polynomial[1]));
    if (divideDense(p, this.polynomial)) return 0;
    const slopeBound = differentiateDense(p).map(abs);
    for (; ; this.#refine()) {
      const { lo, hi, shift } = this.#bracket;
      const value = evaluateDyadic(p, lo, shift);
      // Mean value theorem; both sides carry the factor 2^(shift · degree).
      if (abs(value) > (hi - lo) * evaluateDyadic(slopeBound, lo < 0n ? -lo : hi, shift)) return signOf(value);
    }
  }

  /** The nearest double. */
  toNumber(): number {
    for (; ; this.#refine()) {
      const { lo, hi } = this.#enclosure();
      if (lo.toNumber() === hi.toNumber()) return lo.toNumber();
    }
  }

  /** Such as `−3/4` or `1 − √2` for degrees 1 and 2; otherwise `null`. */
  closedForm(): string | null {
    return closedForm(this.polynomial, this.index);
  }

  toString(): string {
    return this.closedForm() ?? `${this.toNumber()}…`;
  }

  #enclosure(): RationalInterval {
    return this.#bracket ? toInterval(this.#bracket) : this.interval;
  }

  #ends(): { lo: bigint; hi: bigint; denominator: bigint } {
    if (this.#bracket) return { ...this.#bracket, denominator: 1n << BigInt(this.#bracket.shift) };
    return { lo: -this.polynomial[0], hi: -this.polynomial[0], denominator: this.polynomial[1] };
  }

  #refine(): void {
    while (this.#bracket) {
      const narrower = narrow(this.polynomial, this.#bracket, this.#gain);
      this.#gain = narrower ? 2 * this.#gain : this.#gain / 2;
      if (!narrower) continue;
      this.#bracket = narrower;
      return;
    }
  }
}
