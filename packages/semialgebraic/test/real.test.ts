import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AlgebraicNumber, Polynomial, Rational, RealSet } from '../src/index.js';
import { product, x } from './arbitraries.js';

const { univariate } = Polynomial;

describe('algebraic numbers', () => {
  it('isolates and orders planted roots a ± √b, among complex ones', () => {
    const pairs = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -5, max: 30 })), {
      maxLength: 6,
    });
    fc.assert(
      fc.property(pairs, (list) => {
        const roots = product(list.map(([a, b]) => x.subtract(a).power(2).subtract(b))).realRoots();
        const planted = [...new Set(list.flatMap(([a, b]) => (b < 0 ? [] : [a - Math.sqrt(b), a + Math.sqrt(b)])))];
        expect(roots).toHaveLength(planted.length);
        planted.sort((a, b) => a - b);
        roots.forEach((root, k) => {
          expect(root.toNumber()).toBeCloseTo(planted[k], 13);
          expect(root.interval.lo.toNumber()).toBeLessThanOrEqual(planted[k]);
          expect(root.interval.hi.toNumber()).toBeGreaterThanOrEqual(planted[k]);
        });
      }),
    );
  });

  it("parts Mignotte's roots, which no double tells apart", () => {
    const [, below, above] = x.power(20).subtract(x.multiply(1000).subtract(1).power(2).multiply(2)).realRoots();
    expect([below.toNumber(), above.toNumber()]).toEqual([0.001, 0.001]);
    expect([below, above].map((root) => root.compare(AlgebraicNumber.from(0.001)))).toEqual([-1, 1]);
    expect(`${AlgebraicNumber.rationalBetween(below, above)}`).toBe('1/1000');
  });

  it('has exact signs', () => {
    const [, root] = univariate([-2, 0, 1]).realRoots();
    const near = Rational.from('1.41421356237309504880168872420969807856967187537694');
    expect(x.subtract(near).signAt(root)).toBe(1);
    expect(x.subtract(near).subtract('1e-50').signAt(root)).toBe(-1);
    expect(x.power(6).subtract(8).signAt(root)).toBe(0);
    expect(root.toNumber()).toBe(Math.SQRT2);
  });

  it.each([
    [
      [-1, -2, 1],
      ['1 − √2', '1 + √2'],
    ],
    [
      [-8, 0, 1],
      ['−2√2', '2√2'],
    ],
    [
      [-1, 1, 1],
      ['(−1 − √5)/2', '(−1 + √5)/2'],
    ],
    [
      [-9, 0, 10],
      ['−3√10/10', '3√10/10'],
    ],
    [[3, 4], ['−3/4']],
    [[-2, 0, 0, 1], [null]],
  ])('writes the roots of %j in closed form', (coefficients, forms) =>
    expect(
      univariate(coefficients)
        .realRoots()
        .map((root) => root.closedForm()),
    ).toEqual(forms),
  );
});

describe('real sets', () => {
  const end = fc.option(fc.integer({ min: -3, max: 3 }));
  const described = fc.tuple(fc.array(fc.tuple(end, end), { maxLength: 3 }), fc.array(fc.integer({ min: -3, max: 3 })));
  const build = ([intervals, points]) =>
    intervals.reduce((set, [lo, hi]) => set.union(RealSet.between(lo, hi)), RealSet.points(points));
  const holds = ([intervals, points], t) =>
    points.includes(t) || intervals.some(([lo, hi]) => (lo ?? -9) < t && t < (hi ?? 9));

  it('follows the Boolean operations at every sample', () =>
    fc.assert(
      fc.property(described, described, (a, b) => {
        const [p, q] = [build(a), build(b)];
        const results = [p.union(q), p.intersection(q), p.difference(q)];
        for (let t = -3.5; t <= 3.5; t += 0.5) {
          const [inA, inB] = [holds(a, t), holds(b, t)];
          expect(results.map((set) => set.has(t))).toEqual([inA || inB, inA && inB, inA && !inB]);
        }
      }),
    ));

  it('joins what touches', () => {
    const set = RealSet.between(0, 1)
      .union(RealSet.between(1, null))
      .union(RealSet.points([1, -2]));
    expect(`${set}`).toBe('{−2} ∪ (0, ∞)');
    expect(`${set.closure()}`).toBe('{−2} ∪ {0} ∪ (0, ∞)');
  });
});
