import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { integerGcd } from '../src/arithmetic/integer.js';
import { simplestBetween } from '../src/arithmetic/rational.js';
import { BudgetError, Polynomial, Rational, withBudget } from '../src/index.js';
import { polynomials, product, x, y } from './arbitraries.js';

const { univariate } = Polynomial;

describe('rationals', () => {
  it.each([
    [0.1, '1/10'],
    [1e-12, '1/1000000000000'],
    [-2.5e21, '-2500000000000000000000'],
    ['0.33333333333333333333', '33333333333333333333/100000000000000000000'],
    ['-6/4', '-3/2'],
    ['.5', '1/2'],
  ])('reads %s as what it spells', (value, text) => expect(`${Rational.from(value)}`).toBe(text));

  it.each([Number.NaN, Number.POSITIVE_INFINITY, '', '.', '2,5', '1/0', '1e99999'])('refuses %s', (value) =>
    expect(() => Rational.from(value)).toThrow(RangeError),
  );

  it('gives every double back', () =>
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (v) => Rational.from(v).toNumber() === v),
    ));

  it("has Euclid's gcd on long numbers", () => {
    const long = fc.bigInt({ min: -(2n ** 700n), max: 2n ** 700n });
    const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b));
    fc.assert(fc.property(long, long, long, (a, b, c) => integerGcd(a * c, b * c) === euclid(a * c, b * c)));
  });

  it('finds the simplest fraction in an open interval', () => {
    const between = (lo, hi) =>
      `${simplestBetween(lo === null ? null : Rational.from(lo), hi === null ? null : Rational.from(hi))}`;
    expect([
      between(0, 1),
      between(3.14, 3.15),
      between(null, -2),
      between(-1, 1),
      between(2, null),
      between(0, 0.1),
    ]).toEqual(['1/2', '22/7', '-3', '0', '3', '1/11']);
  });
});

describe('polynomials', () => {
  it('commutes with evaluation', () =>
    fc.assert(
      fc.property(polynomials(3), polynomials(3), (p, q) => {
        const point = ['2/3', -5, 0.25];
        const [a, b] = [p.evaluate(point), q.evaluate(point)];
        expect(p.multiply(q).multiply('1/7').subtract(q).evaluate(point)).toEqual(
          a.multiply(b).multiply(Rational.from('1/7')).subtract(b),
        );
        expect(p.substitute(0, q.multiply(0.5)).evaluate(point)).toEqual(
          p.evaluate([b.multiply(Rational.from(0.5)), -5, 0.25]),
        );
      }),
    ));

  it('composes, and is bounded by its norm on the unit cube', () => {
    const coordinate = fc.integer({ min: -4, max: 4 }).map((k) => k / 4);
    fc.assert(
      fc.property(
        polynomials(2),
        polynomials(2),
        polynomials(2),
        fc.tuple(coordinate, coordinate),
        (p, q, r, point) => {
          expect(p.compose([q, r]).evaluate(point)).toEqual(p.evaluate([q.evaluate(point), r.evaluate(point)]));
          for (const value of [p, p.negate()]) expect(value.evaluate(point).compare(p.norm())).toBeLessThanOrEqual(0);
        },
      ),
    );
    expect(`${x.multiply('-3/2').add(2).norm()}`).toBe('7/2');
  });

  it('finds a planted common factor', () =>
    fc.assert(
      fc.property(polynomials(3), polynomials(3), (common, p) => {
        fc.pre(!common.isZero);
        // p and p·y + 1 are coprime.
        expect(`${common.multiply(p).gcd(common.multiply(p.multiply(y).add(1)))}`).toBe(`${common.gcd(common)}`);
      }),
    ));

  it('has the resultant that is the product of the values at planted roots', () =>
    fc.assert(
      fc.property(fc.array(polynomials(1), { minLength: 1, maxLength: 3 }), polynomials(2), (roots, q) => {
        const p = product(roots.map((root) => y.subtract(root)));
        expect(`${p.resultant(q, 1)}`).toBe(`${product(roots.map((root) => q.substitute(1, root)))}`);
      }),
    ));

  it('recovers planted Eisenstein factors with their multiplicities', () => {
    const irreducible = fc
      .tuple(
        fc.integer({ min: -50, max: 50 }),
        fc.array(fc.integer({ min: -999, max: 999 }), { maxLength: 6 }),
        fc.nat(40),
      )
      .map(([low, middle, top]) => univariate([4 * low + 2, ...middle.map((c) => 2 * c), 2 * top + 1]))
      .map((p) => p.gcd(p));
    const planted = fc.uniqueArray(fc.tuple(irreducible, fc.integer({ min: 1, max: 3 })), {
      selector: ([p]) => `${p}`,
      maxLength: 4,
    });
    fc.assert(
      fc.property(planted, (factors) => {
        const found = product(factors.map(([p, times]) => p.power(times)))
          .multiply('-3/7')
          .factor();
        expect(found.map((f) => `${f.factor} ^ ${f.multiplicity}`).sort()).toEqual(
          factors.map(([p, times]) => `${p} ^ ${times}`).sort(),
        );
      }),
    );
  });

  it('keeps whole a polynomial that splits modulo every prime', () => {
    expect(univariate([576, 0, -960, 0, 352, 0, -40, 0, 1]).factor()).toHaveLength(1);
    expect(
      x
        .power(36)
        .subtract(1)
        .factor()
        .map(({ factor }) => factor.degree()),
    ).toEqual([1, 1, 2, 2, 2, 4, 6, 6, 12]);
  });

  it('prints', () => {
    expect(univariate([-1, -2, 1]).toString(['ε'])).toBe('ε² − 2ε − 1');
    expect(`${x.multiply(y).multiply(-0.5).add(3)}`).toBe('−1/2 x0 x1 + 3');
  });

  it('refuses what it cannot do', () => {
    expect(() => x.add(y).realRoots()).toThrow(/more than one variable/);
    expect(() => Polynomial.from(0).realRoots()).toThrow(/zero polynomial/);
    expect(() => x.power(1e9)).toThrow(BudgetError);
    expect(() => Polynomial.variable(128)).toThrow(/limit on variables/);
    expect(() => withBudget({ timeLimit: 0 }, () => x.add(y).power(50))).toThrow(/time limit/);
  });
});
