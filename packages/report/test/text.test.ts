import { fromJSON } from '@conepath/model';
import { sweep } from '@conepath/parametric';
import { solve } from '@conepath/partition';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonText, printable, solutionText, sweepText } from '../src/index.js';
import { digitsToTellApart, formatNumber } from '../src/text/number.js';
import { vectorTable } from '../src/text/vectors.js';

/** The least of these costs, over the simplex. */
const simplex = (c, cBar) => fromJSON({ cones: c.map(() => 1), A: [c.map(() => 1)], b: [1], c, cBar });

test('JSON keeps every number, typed array and infinity', () => {
  fc.assert(
    fc.property(fc.float64Array({ noNaN: true }), (x) => {
      expect(JSON.parse(jsonText({ deep: [{ x }] })).deep[0].x.map(Number)).toEqual(Array.from(x, (v) => v + 0));
    }),
  );
  expect(jsonText([Number.NaN, -Infinity, null])).toBe('[null,"-Infinity",null]');
});

test('different cuts are never printed alike', () => {
  fc.assert(
    fc.property(fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.integer({ min: 1, max: 52 }), (a, bits) => {
      const b = a + Math.abs(a) * 2 ** -bits;
      fc.pre(a < b);
      const digits = digitsToTellApart([a, b]);
      expect(Number(formatNumber(a, digits))).toBeLessThan(Number(formatNumber(b, digits)));
    }),
  );
});

test('printable text holds no control character but line feeds', () => {
  fc.assert(fc.property(fc.string({ unit: 'binary-ascii' }), (text) => !/[^\n\P{Cc}]/u.test(printable(text))));
});

test('a sweep says what changes at each transition point, and what lies beyond the domain', () => {
  const problem = fromJSON({
    cones: [1, 1],
    A: [[1, 1]],
    b: [2],
    c: [-1, 0],
    cBar: [1, 0],
    bBar: [1],
    names: { variables: ['sold', 'kept'] },
  });
  const text = sweepText(problem, sweep(problem));
  expect(text).toContain('Below -2 the problem is infeasible.');
  expect(text).toMatch(
    /^1 +transition +0 +B B +sold reaches its lower bound \(B → B → N\)\n +kept leaves its lower bound/m,
  );
});

test('thousands of variables that change at once take a few lines', () => {
  const cBar = Array.from({ length: 2000 }, (_, j) => (j < 1500 ? 1 : -1));
  const problem = simplex(
    cBar.map(() => 0),
    cBar,
  );
  const path = sweep(problem);
  // Any split among the last 500 is optimal at ε = 1. This one leaves none of them at zero.
  const even = { ...path.at(1), x: Float64Array.from(cBar, (rate) => (rate < 0 ? 1 / 500 : 0)) };
  const text = sweepText(problem, path, { values: [even] });
  expect(text).toContain('1500 B, 500 N');
  expect(text).toContain('and 1996 more');
  expect(text).toContain('Not shown: 460 smaller variables and 1500 variables at zero.');
  expect(text.split('\n').length).toBeLessThan(70);
});

test('a stopped sweep and a disagreement are spelt out', () => {
  const problem = simplex([0, 0], [1, -1]);
  const verification = { checked: 2, inconclusive: 0, disagreements: [{ eps: 0.5, message: 'the labels differ' }] };
  const text = sweepText(problem, sweep(problem, { onProgress: () => false }), { verification });
  expect(text).toMatch(/^Partial path.*1 unresolved piece/);
  expect(text).toContain('Domain: not settled');
  expect(text).toContain('At ε = 0.5: the labels differ');
});

test('a solution without an optimum shows its certificate', () => {
  const problem = fromJSON({ cones: [1], A: [], b: [], c: [-1], names: { variables: ['loan'] } });
  expect(solutionText(problem, solve(problem))).toMatch(/^Unbounded: .*\nloan +1$/s);
});

test('an optimum names the cones that have each label, and says what may not be unique', () => {
  const problem = fromJSON({
    cones: [1, 1, 1],
    A: [[1, 1, 1]],
    b: [1],
    c: [1, 1, 2],
    names: { variables: ['a', 'b', 'c'] },
  });
  const text = solutionText(problem, solve(problem));
  expect(text).toMatch(/^B +slack, or off its bound +a, b\nN +binding, at its bound, or zero +c$/m);
  expect(text).toContain('Dual nondegenerate: no, so other points may be as good');
});

test('a rounding error is shown as 0, and a small scale is not', () => {
  const shown = (...entries) =>
    vectorTable('row', ['a', 'b'], [{ title: 'dual', entries: Float64Array.from(entries) }]);
  expect(shown(1, 6e-17)).toMatch(/b +0$/);
  expect(shown(1e-16, 6e-17)).toMatch(/b +6e-17$/);
  expect(shown(1e12, 1e-9)).toMatch(/b +1e-9$/);
});
