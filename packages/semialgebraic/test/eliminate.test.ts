import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BudgetError, eliminate, isSatisfiable, Polynomial, RealSet, sampleOf, withBudget } from '../src/index.js';
import { x as e, polynomials, w, y, z } from './arbitraries.js';

const squares = (...terms) => Polynomial.sum(terms.map((term) => term.power(2)));
const one = Polynomial.from(1);

describe('eliminate', () => {
  it.each([
    ['a circle', [squares(e, y).subtract(2)], [], '{−√2} ∪ (−√2, √2) ∪ {√2}'],
    ['half a circle', [squares(e, y).subtract(2)], [y], '(−√2, √2)'],
    ['a hyperbola', [e.multiply(y).subtract(1)], [], '(−∞, 0) ∪ (0, ∞)'],
    ['a sphere', [squares(e, y, z).subtract(1)], [], '{−1} ∪ (−1, 1) ∪ {1}'],
    ['an open ball', [], [one.subtract(squares(e, y, z)), y.add(z).subtract(1)], '(−√2/2, √2/2)'],
    [
      'an isolated point of a curve',
      [y.power(2).subtract(e.power(2).multiply(e.subtract(1)))],
      [],
      '{0} ∪ {1} ∪ (1, ∞)',
    ],
    ['real points of a complex surface', [squares(y.subtract(e), z, e.power(2).subtract(3))], [y], '{√3}'],
    ['a vertical component', [e.power(2).subtract(2).multiply(y)], [y, e], '{√2}'],
    ['a sign that touches zero', [y.power(3).subtract(e)], [y.power(2)], '(−∞, 0) ∪ (0, ∞)'],
    ['a sign that touches zero on one sheet', [y.power(2).subtract(1)], [y.subtract(e).power(2)], '(−∞, ∞)'],
    ["the handle of Whitney's umbrella", [y.power(2).subtract(e.multiply(z.power(2)))], [], '(−∞, ∞)'],
    ['the umbrella without its handle', [y.power(2).subtract(e.multiply(z.power(2)))], [z], '{0} ∪ (0, ∞)'],
    [
      'a repeated solution',
      [y.subtract(z).power(2), z.power(2).subtract(e), w.power(2).add(y).subtract(z)],
      [y],
      '(0, ∞)',
    ],
    ['linear bounds', [], [y, z, one.subtract(y).subtract(z), y.multiply(2).subtract(e)], '(−∞, 2)'],
    ['a contradiction', [y.multiply(z).subtract(1), y], [], '∅'],
    ['no condition', [], [], '(−∞, ∞)'],
  ])('projects %s', (_, equations, positives, set) => expect(`${eliminate(equations, positives)}`).toBe(set));

  it('keeps within the given set', () => {
    const within = RealSet.between(1, 5).union(RealSet.points([-3, ...e.power(2).subtract(2).realRoots()]));
    expect(`${eliminate([squares(e, y).subtract(2)], [], within)}`).toBe('{−√2} ∪ (1, √2) ∪ {√2}');
  });

  it('holds a planted solution', () => {
    const small = fc.integer({ min: -2, max: 2 });
    const list = fc.array(polynomials(3, 2), { maxLength: 2 });
    fc.assert(
      fc.property(list, list, fc.tuple(small, small, small), (first, second, point) => {
        const equations = first.map((p) => p.subtract(p.evaluate(point)));
        const positives = second.map((p) => p.subtract(p.evaluate(point)).add('1/100'));
        expect(eliminate(equations, positives).has(point[0])).toBe(true);
        expect(isSatisfiable(equations, positives)).toBe(true);
      }),
    );
  });

  it('agrees with the signs at the roots, in every fibre of a curve that is sampled', () =>
    fc.assert(
      fc.property(polynomials(2), fc.array(polynomials(2, 2), { maxLength: 2 }), (curve, positives) => {
        const set = eliminate([curve], positives);
        const samples = [
          -2,
          -1,
          -0.5,
          0,
          0.25,
          1,
          3,
          ...set
            .closure()
            .cells()
            .map((cell) => sampleOf(cell).rational),
        ];
        for (const value of samples.filter((sample) => sample !== null)) {
          const fibre = curve.substitute(0, value);
          if (fibre.isZero) continue;
          const truth = fibre
            .realRoots()
            .some((root) => positives.every((p) => p.substitute(0, value).signAt(root) > 0));
          expect(set.has(value)).toBe(truth);
        }
      }),
    ));

  it('does not depend on the coordinates of the quantified variables', () => {
    const list = fc.array(polynomials(3, 2), { maxLength: 2 });
    const turn = (p) => p.substitute(1, y.add(z).add(e)).substitute(2, z.subtract(y.multiply(2)));
    fc.assert(
      fc.property(list, list, (equations, positives) => {
        expect(`${eliminate(equations.map(turn), positives.map(turn))}`).toBe(`${eliminate(equations, positives)}`);
      }),
    );
  });

  it('gives a subset as the inner answer', () => {
    const list = fc.array(polynomials(3, 2), { maxLength: 2 });
    const inner = (equations, positives) => eliminate(equations, positives, RealSet.all(), { inner: true });
    fc.assert(
      fc.property(list, list, (equations, positives) => {
        expect(`${inner(equations, positives).difference(eliminate(equations, positives))}`).toBe('∅');
      }),
    );
    expect(`${inner([squares(e, y).subtract(2)], [])}`).toBe('(−√2, √2)');
  });

  it('stops at the time limit, or when the caller says so', () => {
    const variables = Array.from({ length: 12 }, (_, k) => Polynomial.variable(k));
    const dense = variables.slice(1).map((v, k) =>
      Polynomial.sum(variables.map((u, j) => u.multiply(((j * k) % 7) - 3)))
        .power(2)
        .add(v.power(3))
        .subtract(k),
    );
    expect(() => withBudget({ timeLimit: 0.05 }, () => eliminate(dense))).toThrow(BudgetError);
    expect(() => withBudget({ onProgress: () => false }, () => eliminate(dense))).toThrow(/stopped/);
  });
});
